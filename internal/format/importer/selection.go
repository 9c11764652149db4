package importer

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"csg/internal/base/appearance"
	"csg/internal/base/diag"
	"csg/internal/format/meshfile"
)

// selected returns what the request's Part and Color leave of a file, where the file puts it.
func (f file) selected(whole meshfile.Member) (meshfile.Member, error) {
	if f.Part != "" {
		names := namesIn(whole)
		if whole = filtered(whole, false, color.NRGBA{}, f.Part, color.NRGBA{}); !hasMesh(whole) {
			return whole, diag.Diagnostic{
				Message: fmt.Sprintf("there is no part called %q: the file has %s", f.Part, enumerate(names, strconv.Quote, "no names")),
				Hint:    diag.DidYouMean(f.Part, names),
			}
		}
	}
	if f.Color != (color.NRGBA{}) {
		colors := colorsIn(whole)
		if whole = filtered(whole, true, color.NRGBA{}, "", f.Color); !hasMesh(whole) {
			return whole, missingColor(f.Color, colors)
		}
	}
	return whole, nil
}

func missingColor(wanted color.NRGBA, colors []color.NRGBA) error {
	return fmt.Errorf("nothing is %s: the file has %s", appearance.ColorName(wanted), enumerate(colors, appearance.ColorName, "no colours"))
}

// filtered copies a member without the meshes that are not within an assembly of that name,
// or that have another colour. It keeps all that cuts.
func filtered(m meshfile.Member, isNamed bool, paint color.NRGBA, name string, wanted color.NRGBA) meshfile.Member {
	kept := *m.Assembly
	isNamed, paint = isNamed || norm.NFC.String(m.Name) == norm.NFC.String(name), cmp.Or(m.Color, paint)
	if !isNamed || wanted != (color.NRGBA{}) && !appearance.HasSameRGB(paint, wanted) {
		kept.Mesh = nil
	}
	kept.Members = slices.Clone(m.Members)
	for i, inner := range m.Members {
		if !inner.Subtracted {
			kept.Members[i] = filtered(inner, isNamed, paint, name, wanted)
		}
	}
	m.Assembly = &kept
	return m
}

func hasMesh(m meshfile.Member) bool {
	return !m.Subtracted && (m.Mesh != nil || slices.ContainsFunc(m.Members, hasMesh))
}

func namesIn(m meshfile.Member) []string {
	return gathered(m, func(a *meshfile.Assembly, _ color.NRGBA) string { return a.Name })
}

func colorsIn(m meshfile.Member) []color.NRGBA {
	return gathered(m, func(a *meshfile.Assembly, paint color.NRGBA) color.NRGBA {
		if a.Mesh == nil {
			return color.NRGBA{}
		}
		return paint
	})
}

// gathered returns the different values, apart from zero, that a field has among the members that
// add a mesh. The field is given each one's colour, which it may have from the assembly around it.
func gathered[T comparable](whole meshfile.Member, field func(*meshfile.Assembly, color.NRGBA) T) (values []T) {
	var zero T
	seen := map[T]bool{zero: true}
	var visit func(meshfile.Member, color.NRGBA)
	visit = func(m meshfile.Member, paint color.NRGBA) {
		if !hasMesh(m) {
			return
		}
		paint = cmp.Or(m.Color, paint)
		if value := field(m.Assembly, paint); !seen[value] {
			seen[value], values = true, append(values, value)
		}
		for _, inner := range m.Members {
			visit(inner, paint)
		}
	}
	visit(whole, color.NRGBA{})
	return values
}

// enumerate joins the first few items, or else returns none.
func enumerate[T any](items []T, format func(T) string, none string) string {
	const shown = 12
	var words []string
	for _, item := range items[:min(shown, len(items))] {
		words = append(words, format(item))
	}
	if len(items) > shown {
		words = append(words, fmt.Sprintf("and %d more", len(items)-shown))
	}
	return cmp.Or(strings.Join(words, ", "), none)
}
