package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"csg/geom"
	"csg/internal/format/meshfile"
	"csg/internal/format/part"
	"csg/mesh"
	"csg/solid"
)

// assemble combines a file's meshes into one solid, with one warning that lists all repairs.
func (f file) assemble(ctx context.Context, parsed *meshFile) (Shape, error) {
	whole := parsed.whole.Member
	if err := whole.CheckSize(); err != nil {
		return Shape{}, err
	}
	if f.IgnoreUnits {
		whole.Place = geom.Identity()
	}
	whole, err := f.selected(whole)
	if err != nil {
		return Shape{}, err
	}
	a := assembler{ctx: ctx, file: parsed, solids: map[*mesh.Mesh]solid.Solid{}}
	a.hasColors = slices.ContainsFunc(colorsIn(whole), func(c color.NRGBA) bool { return c != part.Plain })
	shape := Shape{Solid: a.member(whole, color.NRGBA{})}
	for _, warning := range parsed.whole.Warnings {
		shape.Warnings = append(shape.Warnings, f.Path+": "+warning)
	}
	switch {
	case ctx.Err() != nil:
		return Shape{}, ctx.Err()
	case len(a.solids) == 0:
		return Shape{}, errors.New("the mesh is empty: it has no triangles")
	case len(a.failures) == len(a.solids):
		return Shape{}, a.failures[0]
	case len(a.failures) > 0:
		a.repairs = slices.Insert(a.repairs, 0, fmt.Sprintf("left out %d of its %d meshes (%v)", len(a.failures), len(a.solids), a.failures[0]))
	}
	if len(a.repairs) > 0 {
		shape.Warnings = append(shape.Warnings, "mended "+f.Path+": "+summary(a.repairs))
	}
	return shape, shape.Solid.Err()
}

func summary(repairs []string) string {
	const shown = 3
	if len(repairs) > shown+1 {
		return fmt.Sprintf("%s; and more in %d other meshes", strings.Join(repairs[:shown], "; "), len(repairs)-shown)
	}
	return strings.Join(repairs, "; ")
}

// An assembler makes a solid of each mesh once, however often it is placed.
type assembler struct {
	ctx      context.Context
	file     *meshFile
	solids   map[*mesh.Mesh]solid.Solid
	repairs  []string
	failures []error
	// hasColors is false if there is only the grey that we write for parts without a colour.
	hasColors bool
}

func (a *assembler) member(m meshfile.Member, paint color.NRGBA) solid.Solid {
	if a.ctx.Err() != nil {
		return solid.Solid{}
	}
	if a.file.repair(m.Bodies...); a.hasColors {
		paint = cmp.Or(m.Color, paint)
	}
	bodies, cutters := []solid.Solid{a.solidOf(m.Mesh).Paint(paint)}, []solid.Solid(nil)
	for _, inner := range m.Members {
		if s := a.member(inner, paint); inner.Subtracted {
			cutters = append(cutters, s)
		} else {
			bodies = append(bodies, s)
		}
	}
	return solid.Union(bodies...).Subtract(cutters...).Transform(m.Place)
}

func (a *assembler) solidOf(m *mesh.Mesh) solid.Solid {
	if known, ok := a.solids[m]; ok || m == nil || len(m.Triangles) == 0 {
		return known
	}
	s, repairs := a.file.solidOf(m)
	if err := s.Err(); err != nil {
		s, a.failures = solid.Solid{}, append(a.failures, err)
	} else if repaired := repairs.String(); repaired != "" {
		a.repairs = append(a.repairs, repaired)
	}
	a.solids[m] = s
	return s
}
