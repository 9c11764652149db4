package model

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/base/fileio"
	"csg/internal/format/importer"
	"csg/internal/openscad"
	"csg/internal/openscad/source"
	"csg/script"
)

// Options say how to load a model.
type Options struct {
	script.Options          // other kinds of file use the ones that apply
	ParamFiles     []string // JSON files with values for the params that Params leaves out
	ParamSet       string   // the set to take from a Customizer's file among them
	Parts          []string // the parts to keep; none means all
	Strict         bool     // any warning is an error
	KeepPrinted    bool     // for Model.Printed
	OnlyEvaluate   bool     // the parts are not needed, and may be missing
}

type loader func(ctx context.Context, path string, options script.Options) (*script.Model, error)

var loaders = map[string]loader{
	".csgs": script.Run,
	".csg":  loadOpenSCAD,
	".scad": script.Run,
}

// Load reads the file at path as its extension says, or else as its content shows.
func Load(ctx context.Context, path string, options Options) (_ *Model, err error) {
	var inputs []string
	options.ReadFile = recordingReader(options.ReadFile, &inputs)
	if options.Params, err = options.allParams(source.Is(path)); err != nil {
		return nil, err
	}
	warned, printed := warnings{warn: options.Warn, isStrict: options.Strict}, printout{output: options.Output}
	if options.Warn = warned.add; options.KeepPrinted {
		options.Output = &printed
	}
	loaded, err := options.loaderFor(path)(ctx, path, options.Options)
	if err = warned.finish(err); err != nil {
		return nil, err
	}
	m := newModel(path, *loaded, inputs)
	if m.printed, m.warnings = printed.text, &warned; options.OnlyEvaluate {
		return m, nil
	}
	return m.only(options.Parts)
}

func (o Options) loaderFor(path string) loader {
	if o.OnlyEvaluate && source.Is(path) {
		return evaluateOpenSCAD
	} else if load, known := loaders[strings.ToLower(filepath.Ext(path))]; known {
		return load
	}
	return loadImported
}

// evaluateOpenSCAD gives a model without parts. $preview is true, as it is when OpenSCAD
// itself only evaluates.
func evaluateOpenSCAD(ctx context.Context, path string, options script.Options) (*script.Model, error) {
	_, err := source.Evaluate(ctx, path, source.Options{
		Params: options.Params, ReadFile: options.ReadFile, Echo: options.Output, Warn: options.Warn, Preview: true,
	})
	return &script.Model{}, err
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
		return nil, diag.InFile(path, "an OpenSCAD export has no params", "run its .scad source, or set them when you export it")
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
		d.Hint += "; a script's name must end in .csgs, and an OpenSCAD file's in .scad or .csg"
		return nil, d
	}
	if err != nil {
		return nil, err
	}
	if len(options.Params) > 0 {
		return nil, diag.InFile(path, "only a script has params", "import this file in a script to change it")
	}
	files.Warn(func() diag.Place { return diag.Place{} }, shape.Warnings...) // they name the file
	return &script.Model{Parts: []script.Part{{Name: Name(path), Solid: shape.Solid, Profile: shape.Profile, Color: shape.Solid.Color(), Place: whole}}}, nil
}
