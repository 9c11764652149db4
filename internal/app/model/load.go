package model

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/base/fileio"
	"csg/internal/format/importer"
	"csg/internal/openscad"
	"csg/script"
)

// Options say how to load a model.
type Options struct {
	script.Options          // other kinds of file use the ones that apply
	ParamFiles     []string // JSON files with values for the params that Params leaves out
	Parts          []string // the parts to keep; none means all
}

type loader func(ctx context.Context, path string, options script.Options) (*script.Model, error)

var loaders = map[string]loader{
	".csgs": script.Run,
	".csg":  loadOpenSCAD,
	".scad": refuseOpenSCADSource,
}

// Load reads the file at path as its extension says, or else as its content shows.
func Load(ctx context.Context, path string, options Options) (*Model, error) {
	load, known := loaders[strings.ToLower(filepath.Ext(path))]
	if !known {
		load = loadImported
	}
	var inputs []string
	options.ReadFile = recordingReader(options.ReadFile, &inputs)
	params, err := options.allParams()
	if err != nil {
		return nil, err
	}
	options.Params = params
	loaded, err := load(ctx, path, options.Options)
	if err != nil {
		return nil, err
	}
	return newModel(path, *loaded, inputs).only(options.Parts)
}

// recordingReader wraps read, or fileio.Read if that is nil, so that it appends each
// path to paths.
func recordingReader(read func(string) ([]byte, error), paths *[]string) func(string) ([]byte, error) {
	if read == nil {
		read = fileio.Read
	}
	return func(path string) ([]byte, error) {
		*paths = append(*paths, path)
		return read(path)
	}
}

// Name returns the name of the file at path, without folder and extension.
func Name(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func loadOpenSCAD(ctx context.Context, path string, options script.Options) (*script.Model, error) {
	if len(options.Params) > 0 {
		return nil, diag.InFile(path, "an OpenSCAD export has no params", "set them when you export it, with OpenSCAD's own -D")
	}
	data, err := options.ReadFile(path)
	if err != nil {
		return nil, diag.Unreadable(path, err)
	}
	read, err := openscad.Parse(ctx, path, fileio.DecodeText(data), importer.NewFiles(options.ReadFile, options.Warn))
	if err != nil {
		return nil, err
	}
	start := diag.Place{File: path, Line: 1, Column: 1}
	return &script.Model{Parts: []script.Part{{Name: Name(path), Solid: read.Solid, Profile: read.Profile, Color: read.Color, Place: start}}}, nil
}

// loadImported takes a mesh or a drawing as a model of one part.
func loadImported(ctx context.Context, path string, options script.Options) (*script.Model, error) {
	files, whole := importer.NewFiles(options.ReadFile, options.Warn), diag.Place{File: path}
	shape, err := files.Import(ctx, importer.Request{Path: path, Precision: options.Precision})
	if d, ok := errors.AsType[diag.Diagnostic](err); ok && errors.Is(err, importer.ErrUnknownFormat) {
		d.Hint += "; a script's name must end in .csgs, and an OpenSCAD export's in .csg"
		return nil, d
	}
	if err != nil {
		return nil, err
	}
	if len(options.Params) > 0 {
		return nil, diag.InFile(path, "only a script has params", "import this file in a script to change it")
	}
	files.Warn(func() diag.Place { return diag.Place{} }, shape.Warnings...) // they name the file
	return &script.Model{Parts: []script.Part{{Name: Name(path), Solid: shape.Solid, Profile: shape.Profile, Place: whole}}}, nil
}

func refuseOpenSCADSource(_ context.Context, path string, _ script.Options) (*script.Model, error) {
	return nil, diag.InFile(path, "csg reads OpenSCAD's flat .csg export, not its .scad source",
		fmt.Sprintf("export it with: openscad -o %q %q", Name(path)+".csg", path))
}
