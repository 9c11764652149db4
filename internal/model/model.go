// Package model loads a model from a file of any kind that csg reads.
package model

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"csg/geom"
	"csg/internal/diag"
	"csg/internal/importer"
	"csg/internal/infile"
	"csg/internal/openscad"
	"csg/internal/textfile"
	"csg/mesh"
	"csg/script"
	"csg/solid"
)

// A Model is the parts in a file. It is for one goroutine at a time.
type Model struct {
	script.Model
	Path   string
	Inputs []string      // all the files that were read for it
	union  solid.Solid   // of the solids
	flat   solid.Profile // the union of the profiles
	exact  *mesh.Mesh    // the surface of the union
	mesh   *mesh.Mesh    // the same, rounded
}

func newModel(path string, content script.Model, inputs []string) *Model {
	return &Model{Model: content, Path: path, Inputs: inputs, union: unionOf(content.Parts), flat: profileOf(content.Parts)}
}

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
	options.ReadFile = noting(options.ReadFile, &inputs)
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

// noting returns a reader of files that lists their paths.
func noting(read func(string) ([]byte, error), paths *[]string) func(string) ([]byte, error) {
	if read == nil {
		read = infile.Read
	}
	return func(path string) ([]byte, error) {
		*paths = append(*paths, path)
		return read(path)
	}
}

// Name returns the name of the file at path, without folder and extension.
func Name(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// Mesh returns the union of the solids, with coordinates that float32 holds.
// To have none, or only empty ones, is an error.
func (m *Model) Mesh(ctx context.Context) (_ *mesh.Mesh, err error) {
	if m.mesh == nil {
		m.mesh, err = m.rounded(m.surface(ctx))
	}
	return m.mesh, err
}

// MeshIn is Mesh for a file with other units or axes, which must not mirror.
// It rounds after the change, since rounding again could open the surface.
func (m *Model) MeshIn(ctx context.Context, frame geom.Affine) (*mesh.Mesh, error) {
	exact, err := m.surface(ctx)
	if err == nil {
		exact = &mesh.Mesh{Vertices: slices.Clone(exact.Vertices), Triangles: exact.Triangles}
		for i, v := range exact.Vertices {
			exact.Vertices[i] = frame.Point(v)
		}
	}
	return m.rounded(exact, err)
}

// rounded takes what came of building the union.
func (m *Model) rounded(exact *mesh.Mesh, err error) (*mesh.Mesh, error) {
	if err != nil {
		return nil, m.fault(err, "")
	}
	if len(exact.Triangles) == 0 {
		return nil, m.fault(errEmpty, emptyHint)
	}
	rounded, err := exact.Rounded()
	if err != nil {
		return nil, m.fault(err, "")
	}
	return rounded, nil
}

var errEmpty = errors.New("the model is empty")

const emptyHint = "look for a cut that removes everything, an intersection of shapes that are apart, or a size of zero"

// fault blames the model as a whole, at its first part.
func (m *Model) fault(cause error, hint string) error {
	return diag.Diagnostic{Place: m.Parts[0].Place, Message: cause.Error(), Hint: hint, Cause: cause}
}

func loadOpenSCAD(ctx context.Context, path string, options script.Options) (*script.Model, error) {
	if len(options.Params) > 0 {
		return nil, diag.InFile(path, "an OpenSCAD export has no params", "set them when you export it, with OpenSCAD's own -D")
	}
	data, err := options.ReadFile(path)
	if err != nil {
		return nil, diag.Unreadable(path, err)
	}
	read, err := openscad.Parse(ctx, path, textfile.Decode(data), importer.NewFiles(options.ReadFile, options.Warn))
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
