// Package importer turns the files that a model names into solids and profiles.
//
// It detects a file's format from its content, and calls that format's reader. Meshes
// are repaired and combined into a solid, and drawings are filled to give a profile.
// Each result is kept for the rest of the run.
//
// To read another format, add it to the table in formats.go.
package importer

import (
	"path/filepath"

	"csg/internal/base/diag"
)

// Files loads and caches the files that one run of a model names. It is not safe for
// concurrent use.
type Files struct {
	read   func(path string) ([]byte, error)
	warn   func(diag.Diagnostic)
	known  map[any]any
	warned map[string]bool
}

// NewFiles reads through read, and sends warnings to warn, which may be nil.
func NewFiles(read func(path string) ([]byte, error), warn func(diag.Diagnostic)) *Files {
	return &Files{read, warn, map[any]any{}, map[string]bool{}}
}

// Resolve returns the path of a file that is named in the file at from.
func Resolve(from, name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(filepath.Dir(from), name)
}

// Read returns a file's bytes, or a diag.Diagnostic that names it.
func (f *Files) Read(path string) ([]byte, error) {
	data, err := f.read(path)
	if err != nil {
		return nil, diag.Unreadable(path, err)
	}
	return data, nil
}

// parseFile reads and parses a file, and adds its path to any error.
func parseFile[T any](f *Files, path string, parse func([]byte) (T, error)) (parsed T, err error) {
	data, err := f.Read(path)
	if err != nil {
		return parsed, err
	}
	if parsed, err = parse(data); err != nil {
		return parsed, diag.InFile(path, err.Error(), "")
	}
	return parsed, nil
}

// Warn reports each distinct message once, at the place where it first occurs.
func (f *Files) Warn(place func() diag.Place, messages ...string) {
	for _, message := range messages {
		if f.warn != nil && !f.warned[message] {
			f.warned[message] = true
			f.warn(diag.Diagnostic{Place: place(), Message: message})
		}
	}
}

// Report passes on a warning as it is.
func (f *Files) Report(warning diag.Diagnostic) {
	if f.warn != nil {
		f.warn(warning)
	}
}

// Once returns what load gave for this key earlier in the run, or else calls it.
// As with a context's values, the key's type should be the caller's own.
func Once[Key comparable, T any](f *Files, key Key, load func() (T, error)) (T, error) {
	if known, ok := f.known[key]; ok {
		return known.(T), nil
	}
	loaded, err := load()
	if err == nil {
		f.known[key] = loaded
	}
	return loaded, err
}
