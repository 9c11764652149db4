// Package model is a model as the commands see it. It loads one from a script, OpenSCAD
// source or its export, a mesh or a drawing, applies params, selects parts, and meshes and
// measures them. An Animation loads the same file once for each value of a param.
package model

import (
	"context"
	"errors"

	"csg/internal/base/diag"
	"csg/mesh"
	"csg/script"
	"csg/solid"
)

// A Model is the parts in a file. It is for one goroutine at a time.
type Model struct {
	script.Model
	Path         string
	Inputs       []string // all the files that were read for it
	printed      []byte
	warnings     *warnings
	union        solid.Solid   // of the solids
	profileUnion solid.Profile // the union of the profiles
	exact        *mesh.Mesh    // the surface of the union
	mesh         *mesh.Mesh    // the same, rounded
}

func newModel(path string, content script.Model, inputs []string) *Model {
	return &Model{Model: content, Path: path, Inputs: inputs, union: unionOf(content.Parts), profileUnion: profileOf(content.Parts)}
}

// Mesh returns the union of the solids, with coordinates that float32 holds.
// To have none, or only empty ones, is an error.
func (m *Model) Mesh(ctx context.Context) (_ *mesh.Mesh, err error) {
	if m.mesh == nil {
		m.mesh, err = m.rounded(m.surface(ctx))
	}
	return m.mesh, err
}

// rounded rounds the union's mesh to float32. err is the error from building that
// mesh, which it reports at the model's place.
func (m *Model) rounded(exact *mesh.Mesh, err error) (*mesh.Mesh, error) {
	if err != nil || len(exact.Triangles) == 0 {
		return nil, m.unmeshed(err)
	}
	rounded, err := exact.Rounded()
	if err != nil {
		return nil, m.fault(err, "")
	}
	return rounded, nil
}

// unmeshed returns the fault for an error in meshing or, if that is nil, for an empty mesh.
func (m *Model) unmeshed(err error) error {
	if err == nil {
		return m.fault(errEmpty, emptyHint)
	}
	return m.fault(err, "")
}

var errEmpty = errors.New("the model is empty")

const emptyHint = "look for a cut that removes everything, an intersection of shapes that are apart, or a size of zero"

// fault returns an error of the model as a whole, placed at its first part.
func (m *Model) fault(cause error, hint string) error {
	return diag.Diagnostic{Place: m.Parts[0].Place, Message: cause.Error(), Hint: hint, Cause: cause}
}
