package ondemand

import (
	"context"
	"errors"
	"math"
	"testing"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/tree/bsp"
	"csg/internal/tree/builder"
	"csg/internal/tree/merger"
	"csg/mesh"
)

// roof returns a block over [0, 2n] × [0, 1] whose top zigzags between heights 1 and 2.
// Its volume is 3n.
func roof(n int32) *Mesh {
	var points []geom.Vec
	var triangles [][3]int32
	quad := func(a, b, c, d int32) { triangles = append(triangles, [3]int32{a, b, c}, [3]int32{a, c, d}) }
	for i := range 2*n + 1 {
		x, z := float64(i), float64(1+i%2)
		points = append(points, geom.V(x, 0, 0), geom.V(x, 1, 0), geom.V(x, 1, z), geom.V(x, 0, z))
		for j := int32(0); i > 0 && j < 4; j++ {
			quad(4*i-4+j, 4*i-4+(j+1)%4, 4*i+(j+1)%4, 4*i+j)
		}
	}
	quad(3, 2, 1, 0)
	quad(8*n, 8*n+1, 8*n+2, 8*n+3)
	m := &facet.Mesh{Surface: facet.NewSurface(points, triangles)}
	facets, facetOf := m.Facets(1e-12)
	for _, f := range facets {
		m.Planes = append(m.Planes, f.Plane)
	}
	m.FacetOf = facetOf
	return Prepare(m, false)
}

func boxTree(t *testing.T, box geom.Box) *bsp.Tree {
	var polygons [][]geom.Vec
	for _, face := range [][4]int{{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}} {
		polygons = append(polygons, []geom.Vec{box.Corner(face[0]), box.Corner(face[1]), box.Corner(face[2]), box.Corner(face[3])})
	}
	tree, err := builder.Build(t.Context(), polygons, builder.Options{Convex: true})
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

var space = geom.Box{}.Grow(300)

func TestSurfaces(t *testing.T) {
	block := Expression{Mesh: roof(100), By: geom.Identity()}
	placed := func(by geom.Affine, complemented bool) Expression {
		return Expression{Mesh: block.Mesh, By: by, Complemented: complemented}
	}
	ridge := boxTree(t, geom.Box{Min: geom.V(50, 0, 1), Max: geom.V(52, 1, 2)}) // flush with the sides and the top
	intersection := func(terms ...Expression) Expression { return Expression{Op: merger.Intersection, Terms: terms} }
	union := func(terms ...Expression) Expression { return Expression{Op: merger.Union, Terms: terms} }
	for _, c := range []struct {
		name                 string
		e                    Expression
		volume               float64
		triangles, mostBuilt int
	}{
		{"alone, without the needless corners of its base", block, 300, 808, 0},
		{"mirrored", placed(geom.Reflection(geom.Axis(0)), false), 300, 808, 0},
		{"with one ridge cut off", intersection(block, Expression{Tree: ridge, Complemented: true}), 299, 804, 100},
		{"just that ridge", intersection(block, Expression{Tree: ridge}), 1, 8, 100},
		{"minus itself", intersection(block, placed(geom.Identity(), true)), 0, 0, 10_000},
		{"joined to its mirror image", union(block, placed(geom.Reflection(geom.Axis(0)), false)), 600, 1608, 200},
	} {
		result, err := Surface(t.Context(), c.e, space)
		m := mesh.Mesh{Vertices: result.Vertices, Triangles: result.Triangles}
		if err := errors.Join(err, m.Validate()); err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if math.Abs(m.Volume()-c.volume) > 1e-9 || len(m.Triangles) != c.triangles || result.Built > c.mostBuilt {
			t.Errorf("%s: volume %g, %d triangles, %d built; want %g, %d and at most %d",
				c.name, m.Volume(), len(m.Triangles), result.Built, c.volume, c.triangles, c.mostBuilt)
		}
	}
}

func TestRefusals(t *testing.T) {
	block := Expression{Mesh: roof(100), By: geom.Identity()}
	if _, err := Surface(t.Context(), block, geom.Box{}.Grow(0.01)); !errors.Is(err, ErrOversize) {
		t.Errorf("for a tiny result: got %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Surface(cancelled, block, space); !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled: got %v", err)
	}
}
