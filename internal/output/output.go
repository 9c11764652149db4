// Package output writes a model to files, each in the format of its extension.
package output

import (
	"context"
	"fmt"
	"image/png"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"csg/internal/atomicfile"
	"csg/internal/format/stlfile"
	"csg/internal/model"
	"csg/render"
)

// Options adjust the formats.
type Options struct {
	ASCII   bool // STL as text
	Picture render.Options
}

// A format does the long work for a file, and returns what then writes it.
type format func(context.Context, *model.Model, Options) (func(io.Writer) error, error)

var formats = map[string]format{".stl": asSTL, ".png": asPNG}

// A Plan is the files to write. It can serve many builds.
type Plan struct {
	paths   []string
	options Options
}

// NewPlan fails if a path's extension names no format.
func NewPlan(paths []string, options Options) (Plan, error) {
	for _, path := range paths {
		if formatOf(path) == nil {
			known := strings.Join(slices.Sorted(maps.Keys(formats)), ", ")
			return Plan{}, fmt.Errorf("cannot tell which format to give %q: its extension must be one of %s", path, known)
		}
	}
	return Plan{paths, options}, nil
}

func formatOf(path string) format { return formats[strings.ToLower(filepath.Ext(path))] }

// Check finds files that plainly cannot be written, before a long build.
func (p Plan) Check() error {
	for _, path := range p.paths {
		if strings.Contains(filepath.Dir(path), partMark) {
			continue // its folder is not known yet
		}
		if err := atomicfile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

// Write writes all of the files, or none.
func (p Plan) Write(ctx context.Context, m *model.Model) error {
	targets, err := p.targets(m)
	if err != nil {
		return err
	}
	files := make([]atomicfile.File, len(targets))
	for i, t := range targets {
		write, err := formatOf(t.path)(ctx, t.model, p.options)
		if err != nil {
			return err
		}
		files[i] = atomicfile.File{Path: t.path, Write: write}
	}
	return atomicfile.WriteAll(ctx, files...)
}

func asSTL(ctx context.Context, m *model.Model, options Options) (func(io.Writer) error, error) {
	surface, err := m.Mesh(ctx)
	return func(w io.Writer) error {
		if options.ASCII {
			return stlfile.WriteASCII(w, surface, model.Name(m.Path))
		}
		return stlfile.WriteBinary(w, surface)
	}, err
}

func asPNG(ctx context.Context, m *model.Model, options Options) (func(io.Writer) error, error) {
	parts := make([]render.Part, len(m.Parts))
	for i, part := range m.Parts {
		parts[i] = render.Part{Solid: part.Solid, Color: part.Color}
	}
	picture, err := render.Picture(ctx, parts, options.Picture)
	return func(w io.Writer) error { return png.Encode(w, picture) }, err
}
