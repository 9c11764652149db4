package output

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"csg/internal/app/model"
	"csg/render"
)

var errFull = errors.New("no space left on device")

// A disk takes so many more bytes.
type disk struct{ room int }

func (d *disk) Write(p []byte) (int, error) {
	n := min(len(p), d.room)
	if d.room -= n; n < len(p) {
		return n, errFull
	}
	return n, nil
}

func loaded(t *testing.T, script string) *model.Model {
	t.Helper()
	check(t, os.WriteFile("a.csgs", []byte(script), 0o600))
	m, err := model.Load(t.Context(), "a.csgs", model.Options{KeepPrinted: true})
	check(t, err)
	return m
}

func TestEveryFormatReportsAFullDisk(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, f := range formats {
		for script, encode := range map[string]encoder{solids: f.solids, profiles: f.profiles} {
			if encode == nil {
				continue
			}
			for _, ascii := range []bool{false, true} {
				write, err := encode(t.Context(), loaded(t, "print(12)\n"+script), Options{ascii, render.Options{Width: 16, Height: 16}})
				check(t, err)
				wantFullDisk(t, name, write)
			}
		}
	}
}

func wantFullDisk(t *testing.T, name string, write func(io.Writer) error) {
	t.Helper()
	var whole strings.Builder
	check(t, write(&whole))
	for _, room := range []int{0, whole.Len() / 2, whole.Len() - 1} {
		if err := write(&disk{room}); !errors.Is(err, errFull) {
			t.Errorf("%s with room for %d of %d bytes: got error %v", name, room, whole.Len(), err)
		}
	}
}

func TestNoMeshFormatWritesAnOpenSurface(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"a.stl", "a.3mf", "a.obj", "a.glb"} {
		m := loaded(t, "export box(1, 2, 3)")
		kept, err := m.Parts[0].Solid.Mesh(t.Context())
		check(t, err)
		kept.Triangles = kept.Triangles[1:] // as a fault in the kernel would
		if err := (Plan{paths: []string{path}}).Write(t.Context(), m); err == nil || !strings.Contains(err.Error(), "edge") {
			t.Errorf("%s: got error %v", path, err)
		}
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s was written", path)
		}
	}
}

func TestAnInputIsSparedUnderAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	m := loaded(t, "export hard = box(1, 2, 3)")
	check(t, os.Link("a.csgs", "hard.stl"))
	check(t, os.Symlink("a.csgs", "soft.stl"))
	for _, path := range []string{"hard.stl", "soft.stl", "{part}.stl"} {
		if err := (Plan{paths: []string{path}}).Write(t.Context(), m); err == nil || !strings.Contains(err.Error(), "the model reads this file") {
			t.Errorf("%s: got error %v", path, err)
		}
	}
}
