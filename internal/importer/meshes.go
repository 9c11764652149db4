package importer

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"csg/geom"
	"csg/internal/diag"
	"csg/internal/format/amffile"
	"csg/internal/format/meshfile"
	"csg/internal/format/objfile"
	"csg/internal/format/stlfile"
	"csg/internal/format/threemf"
	"csg/mesh"
	"csg/solid"
)

// meshes makes a format's reader from its parser.
func meshes(parse meshParser) func(context.Context, file) (Shape, error) {
	return func(ctx context.Context, f file) (Shape, error) {
		parsed, err := f.parsed(ctx, parse)
		if err != nil {
			return Shape{}, err
		}
		return f.assemble(ctx, parsed)
	}
}

// oneMesh is meshes for a file without units or parts.
func oneMesh(parse func(data []byte) (*mesh.Mesh, error)) func(context.Context, file) (Shape, error) {
	return meshes(func(data []byte) (meshfile.Member, error) {
		m, err := parse(data)
		return meshfile.Member{Assembly: &meshfile.Assembly{Mesh: m}, Place: geom.Identity()}, err
	})
}

// isOBJ lets the extension speak for a file that begins with very long comments.
func isOBJ(f file) bool {
	isPlain := !strings.ContainsRune(strings.TrimRight(f.head, "\x00"), 0)
	return isPlain && (objfile.Is(f.head) || f.isNamed(".obj") && strings.HasPrefix(f.head, "#"))
}

func (f file) isNamed(extension string) bool {
	return strings.EqualFold(filepath.Ext(f.Path), extension)
}

// isLooseSTL takes binary data whose size does not match its header. With only
// the extension to go by, it is read for the sake of a precise error.
func isLooseSTL(f file) bool {
	return strings.ContainsRune(f.head, 0) && f.foreign() == nil && (f.isNamed(".stl") || stlfile.MayBeBinary(f.data))
}

func unpack(data []byte) (meshfile.Member, error) {
	archive, err := meshfile.OpenArchive(data)
	if err != nil {
		return meshfile.Member{}, err
	}
	if threemf.Is(archive) {
		return threemf.Read(archive)
	}
	if i := slices.IndexFunc(archive.Names, func(name string) bool { return strings.HasSuffix(name, ".amf") }); i >= 0 {
		return amffile.ReadEntry(archive, archive.Names[i])
	}
	return meshfile.Member{}, diag.Diagnostic{Message: "this is a ZIP archive, but not a 3MF or AMF model", Hint: "unpack it, and use a mesh from within"}
}

// assemble returns the solid, with one warning for all that was mended in it.
func (f file) assemble(ctx context.Context, parsed *meshFile) (Shape, error) {
	whole := parsed.whole
	if f.IgnoreUnits {
		whole.Place = geom.Identity()
	}
	a := assembler{ctx: ctx, file: parsed, solids: map[*mesh.Mesh]solid.Solid{}}
	shape := Shape{Solid: a.member(whole, 0)}
	switch {
	case a.err != nil:
		return Shape{}, a.err
	case len(a.solids) == 0:
		return Shape{}, errors.New("the mesh is empty: it has no triangles")
	case len(a.refusals) == len(a.solids):
		return Shape{}, a.refusals[0]
	case len(a.refusals) > 0:
		a.repairs = slices.Insert(a.repairs, 0, fmt.Sprintf("left out %d of its %d meshes (%v)", len(a.refusals), len(a.solids), a.refusals[0]))
	}
	if len(a.repairs) > 0 {
		shape.Warnings = []string{"mended " + f.Path + ": " + summary(a.repairs)}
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

// A few components that each hold another twice would make endless copies.
const (
	maxPlacements = 100_000
	maxDepth      = 100
)

// An assembler makes a solid of each mesh once, however often it is placed.
type assembler struct {
	ctx        context.Context
	file       *meshFile
	solids     map[*mesh.Mesh]solid.Solid
	repairs    []string
	refusals   []error
	placements int
	err        error
}

func (a *assembler) member(m meshfile.Member, depth int) solid.Solid {
	if a.err == nil {
		a.err = a.admit(depth)
	}
	if a.err != nil {
		return solid.Solid{}
	}
	bodies, cutters := []solid.Solid{a.enclosed(m.Mesh)}, []solid.Solid(nil)
	for _, inner := range m.Members {
		if s := a.member(inner, depth+1); inner.Cuts {
			cutters = append(cutters, s)
		} else {
			bodies = append(bodies, s)
		}
	}
	return solid.Union(bodies...).Subtract(cutters...).Transform(m.Place)
}

func (a *assembler) admit(depth int) error {
	switch a.placements++; {
	case depth > maxDepth:
		return fmt.Errorf("an object contains itself, or components are nested more than %d deep", maxDepth)
	case a.placements > maxPlacements:
		return fmt.Errorf("the components make too many copies: the limit is %d", maxPlacements)
	}
	return a.ctx.Err()
}

func (a *assembler) enclosed(m *mesh.Mesh) solid.Solid {
	if known, ok := a.solids[m]; ok || m == nil || len(m.Triangles) == 0 {
		return known
	}
	s, repairs := a.file.solidOf(m)
	if err := s.Err(); err != nil {
		s, a.refusals = solid.Solid{}, append(a.refusals, err)
	} else if mended := repairs.String(); mended != "" {
		a.repairs = append(a.repairs, mended)
	}
	a.solids[m] = s
	return s
}
