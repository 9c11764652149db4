package repair

import (
	"math"
	"slices"
	"testing"

	"csg/geom"
)

// recut cuts each quadrilateral of a cube along its other diagonal.
func (s soup) recut() (other soup) {
	for pair := range slices.Chunk(s, 2) {
		a, b, c, d := pair[0][0], pair[0][1], pair[0][2], pair[1][2]
		other = append(other, [3]geom.Vec{a, b, d}, [3]geom.Vec{b, c, d})
	}
	return other
}

func (s soup) twoSided() soup { return slices.Concat(s, s.flipped()) }

func (s soup) moved(by geom.Vec) (moved soup) {
	for _, t := range s {
		moved = append(moved, [3]geom.Vec{t[0].Add(by), t[1].Add(by), t[2].Add(by)})
	}
	return moved
}

func TestTwoSidedFacesKeepWhatTheyEnclose(t *testing.T) {
	whole := cube(0, 10)
	beside := whole.moved(geom.V(10, 0, 0))
	// One triangle is a fan around a point outside it, so the surface folds back on itself.
	a, b, c, outside := whole[0][0], whole[0][1], whole[0][2], whole[0][1].Scale(2)
	outside.Y = 5
	folded := append(soup{{a, b, outside}, {b, c, outside}, {c, a, outside}}, whole[1:]...)
	reversed := slices.Clone(folded)
	slices.Reverse(reversed)
	for _, c := range []struct {
		name    string
		soup    soup
		repairs Repairs
		volume  float64
	}{
		{"a body", whole.twoSided(), Repairs{Backs: 12}, 1000},
		{"stored twice", whole.twoSided().twoSided(), Repairs{Backs: 36}, 1000},
		{"a fold", slices.Concat(folded, reversed.flipped()), Repairs{Backs: 14}, 1000},
		{"backs first", whole.flipped().twoSided(), Repairs{Backs: 12}, 1000},
		{"one body of two", slices.Concat(whole.twoSided(), cube(20, 2)), Repairs{Backs: 12}, 1008},
		{"other diagonals", slices.Concat(whole, whole.recut().flipped()), Repairs{Backs: 12}, 1000},
		{"one face", slices.Concat(whole[:2].flipped(), whole), Repairs{Backs: 2}, 1000},
		{"five faces", slices.Concat(whole[:10].recut().flipped(), whole), Repairs{Backs: 10}, 1000},
		{"a hole", whole[2:].twoSided(), Repairs{Backs: 10, Holes: 1}, 1000},
		{"a cavity", slices.Concat(whole, cube(4, 2).flipped()).twoSided(), Repairs{Backs: 24}, 992},
		{"a partition", slices.Concat(whole, beside[2:]).twoSided(), Repairs{Backs: 24}, 2000},
		{"two that touch", slices.Concat(whole, beside).twoSided(), Repairs{Backs: 28}, 2000},
		{"plain shells that touch", slices.Concat(whole, beside), Repairs{}, 2000},
		{"and have other diagonals", slices.Concat(whole, beside.recut()), Repairs{}, 2000},
		{"a loose sheet", slices.Concat(whole, cube(20, 10)[:2].twoSided()), Repairs{Sheets: 1}, 1000},
		{"a tiny loose sheet", slices.Concat(whole, cube(20, 0.1)[:2].twoSided()), Repairs{}, 1000},
	} {
		s, repairs, err := c.soup.close()
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if volume := volumeOf(s); repairs != c.repairs || math.Abs(volume-c.volume) > 1e-9 || s.Open {
			t.Errorf("%s: %+v, volume %v, open %v; want %+v, volume %v", c.name, repairs, volume, s.Open, c.repairs, c.volume)
		}
	}
}
