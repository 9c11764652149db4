package model

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"csg/internal/base/diag"
	"csg/script"
	"csg/solid"
)

// Each returns a model for each part alone.
func (m *Model) Each() []*Model {
	if len(m.Parts) == 1 {
		return []*Model{m}
	}
	each := make([]*Model, len(m.Parts))
	for i := range m.Parts {
		each[i] = m.with(m.Parts[i : i+1])
	}
	return each
}

func (m *Model) with(parts []script.Part) *Model {
	some := newModel(m.Path, script.Model{Parts: parts, Params: m.Params}, m.Inputs)
	some.printed, some.warnings = m.printed, m.warnings
	return some
}

// only returns the model of the named parts, or of all if none is named.
func (m *Model) only(names []string) (*Model, error) {
	if len(names) == 0 {
		return m, nil
	}
	for _, name := range names {
		if !slices.ContainsFunc(m.Parts, func(p script.Part) bool { return hasName(p, name) }) {
			return nil, m.unknownPart(name)
		}
	}
	return m.with(slices.DeleteFunc(slices.Clone(m.Parts), func(p script.Part) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return hasName(p, name) })
	})), nil
}

func hasName(p script.Part, name string) bool {
	return norm.NFC.String(p.Name) == norm.NFC.String(name)
}

func (m *Model) unknownPart(name string) error {
	names := make([]string, len(m.Parts))
	for i, part := range m.Parts {
		names[i] = part.Name
	}
	message := fmt.Sprintf("unknown part %s; the model has %s", name, strings.Join(names, ", "))
	return diag.InFile(m.Path, message, diag.DidYouMean(name, names))
}

func unionOf(parts []script.Part) solid.Solid {
	if len(parts) == 1 {
		return parts[0].Solid // the same solid, so that a picture reuses its mesh
	}
	solids := make([]solid.Solid, len(parts))
	for i, part := range parts {
		solids[i] = part.Solid
	}
	return solid.Union(solids...)
}
