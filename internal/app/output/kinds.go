package output

import (
	"fmt"
	"path/filepath"

	"csg/internal/app/model"
	"csg/internal/base/diag"
)

// encoder fails if the target's format cannot hold its kinds of part.
func (t target) encoder() (encoder, error) {
	f, solids, profiles := formats[extension(t.path)], t.model.Solids(), t.model.Profiles()
	switch {
	case profiles == nil && f.solids != nil:
		return f.solids, nil
	case solids == nil && f.profiles != nil:
		return f.profiles, nil
	case f.mixed != nil:
		return f.mixed, nil
	case f.profiles == nil:
		return nil, t.kindError(profiles, "a profile", "solids", "write it to a .svg or .dxf file, or "+extrudeAdvice(t.model))
	case f.solids != nil:
		return nil, t.kindError(solids, "a solid", "profiles or only solids", "put {part} in the file's name")
	}
	return nil, t.kindError(solids, "a solid", "profiles", "write it to a .stl or .3mf file, or "+flattenAdvice(t.model))
}

// kindError returns the error for the first of the parts that the file cannot hold.
func (t target) kindError(refused *model.Model, kind, held, hint string) error {
	if len(refused.Parts) < len(t.model.Parts) {
		hint = "choose the " + held + " with --part, or " + hint
	}
	first := refused.Parts[0]
	message := fmt.Sprintf("the part %q is %s, and %s can hold only %s", first.Name, kind, filepath.Base(t.path), held)
	return diag.Diagnostic{Place: first.Place, Message: message, Hint: hint}
}

func isOpenSCAD(m *model.Model) bool {
	return extension(m.Path) == ".csg" || extension(m.Path) == ".scad"
}

func extrudeAdvice(m *model.Model) string {
	if isOpenSCAD(m) {
		return "put the 2D shape inside linear_extrude(height = 1) { … }"
	}
	return "give it a height with .extrude(h)"
}

func flattenAdvice(m *model.Model) string {
	if isOpenSCAD(m) {
		return "put it inside projection() { … }"
	}
	return "export a .section(z: 0) of it from a script"
}
