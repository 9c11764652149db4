// Package output writes a model to files, each in the format of its extension.
package output

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"csg/internal/app/model"
	"csg/internal/base/fileio"
	"csg/render"
)

// Options adjust the formats.
type Options struct {
	ASCII   bool // STL as text
	Picture render.Options
}

// A Plan is the files to write. It can serve many builds.
type Plan struct {
	paths   []string
	options Options
}

// NewPlan fails if a path's extension names no format.
func NewPlan(paths []string, options Options) (Plan, error) {
	for _, path := range paths {
		if _, ok := formats[extension(path)]; !ok {
			known := strings.Join(slices.Sorted(maps.Keys(formats)), ", ")
			return Plan{}, fmt.Errorf("cannot tell which format to give %q: its extension must be one of %s", path, known)
		}
	}
	return Plan{paths, options}, nil
}

// NeedsPrinted reports whether a file is to hold what the model prints.
func (p Plan) NeedsPrinted() bool {
	return slices.ContainsFunc(p.paths, func(path string) bool { return extension(path) == echoExtension })
}

// NeedsParts reports whether a file holds the model's shapes, or is named after its parts.
func (p Plan) NeedsParts() bool {
	return slices.ContainsFunc(p.paths, func(path string) bool {
		return extension(path) != echoExtension || strings.Contains(path, partPlaceholder)
	})
}

// Check finds files that obviously cannot be written, before a long build.
func (p Plan) Check() error {
	for _, path := range p.paths {
		if strings.Contains(filepath.Dir(path), partPlaceholder) {
			continue // its folder is not known yet
		}
		if err := fileio.CheckWritable(path); err != nil {
			return err
		}
	}
	return nil
}

// Fits finds parts that their files cannot hold, before a long build.
func (p Plan) Fits(m *model.Model) error {
	_, err := p.targets(m)
	return err
}

// Write writes all of the files, or none.
func (p Plan) Write(ctx context.Context, m *model.Model) error {
	targets, err := p.targets(m)
	if err != nil {
		return err
	}
	files := make([]fileio.File, len(targets))
	for i, t := range targets {
		write, err := t.encode(ctx, t.model, p.options)
		if err != nil {
			return err
		}
		files[i] = fileio.File{Path: t.path, Write: write}
	}
	return fileio.WriteAll(ctx, files...)
}
