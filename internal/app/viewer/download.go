package viewer

import (
	"context"
	"encoding/json"
	"mime"
	"net/http"
	"os"
	"path/filepath"

	"csg/internal/app/model"
	"csg/internal/app/output"
)

func downloadModel(extension string) sceneHandler {
	return func(w http.ResponseWriter, r *http.Request, s *scene) {
		data, err := s.source.encode(r.Context(), s.fileName(extension))
		attach(w, s.fileName(extension), data, err)
	}
}

// downloadParams gives the values of the model in view as a file for --params.
func downloadParams(w http.ResponseWriter, _ *http.Request, s *scene) {
	values := map[string]any{}
	for _, p := range s.Params {
		if p.Value != nil {
			values[p.Name] = p.Value
		}
	}
	data, err := json.MarshalIndent(values, "", "  ")
	attach(w, s.fileName(".json"), append(data, '\n'), err)
}

func (s *scene) fileName(extension string) string { return model.Name(s.source.model.Path) + extension }

// attach sends a file, or the reason why there is none.
func attach(w http.ResponseWriter, name string, data []byte, err error) {
	if err != nil {
		http.Error(w, describe(err), http.StatusUnprocessableEntity)
		return
	}
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	send(w, "application/octet-stream", data)
}

// encode returns the very file that csg run would write under that name.
func (s *source) encode(ctx context.Context, name string) ([]byte, error) {
	s.Lock()
	defer s.Unlock()
	folder, err := os.MkdirTemp("", "csg-view-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // the download is good all the same
	path := filepath.Join(folder, name)
	plan, err := output.NewPlan([]string{path}, output.Options{})
	if err != nil {
		return nil, err
	}
	if err := plan.Write(ctx, s.model); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
