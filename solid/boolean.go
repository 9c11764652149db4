package solid

import (
	"slices"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// A combination is the union or the intersection of two or more nodes.
type combination struct {
	isUnion  bool
	operands []*node
}

// Union returns what is in any of the solids.
func Union(solids ...Solid) Solid { return combine(true, solids) }

// Intersection returns what is in all of the solids, or nothing if none is given.
func Intersection(solids ...Solid) Solid { return combine(false, solids) }

// Difference returns what is in s and in none of the cutters.
func Difference(s Solid, cutters ...Solid) Solid {
	removed := Union(cutters...)
	if removed.node == nil {
		return s
	}
	return Intersection(s, removed.Complement())
}

// Union returns what is in s or any of the others.
func (s Solid) Union(others ...Solid) Solid { return Union(slices.Concat([]Solid{s}, others)...) }

// Intersect returns what is in s and all of the others.
func (s Solid) Intersect(others ...Solid) Solid {
	return Intersection(slices.Concat([]Solid{s}, others)...)
}

// Subtract returns what is in s and in none of the cutters.
func (s Solid) Subtract(cutters ...Solid) Solid { return Difference(s, cutters...) }

// Complement returns all that is not in s.
func (s Solid) Complement() Solid {
	if s.node == nil {
		everything := bsp.Extent{Box: geom.EmptyBox(), Beyond: bsp.In}
		return newSolid(fullKey, everything, 0, recipe{built: &built{fullKey, partition.Empty().Complement()}})
	}
	return s.place(geom.Identity(), true)
}

func combine(isUnion bool, solids []Solid) Solid {
	operands := make([]*node, 0, len(solids))
	for _, s := range solids {
		if s.Err() != nil {
			return s
		} else if s.node != nil {
			operands = append(operands, s.node)
		}
	}
	switch {
	case len(operands) == 0, !isUnion && len(operands) < len(solids):
		return Solid{}
	case len(operands) == 1:
		return Solid{operands[0]}
	}
	k, join := newKey("intersection"), bsp.Extent.Intersect
	if isUnion {
		k, join = newKey("union"), bsp.Extent.Union
	}
	extent, magnitude := operands[0].extent, 0.0
	for _, n := range operands {
		k, extent, magnitude = k.key(n.key), join(extent, n.extent), max(magnitude, n.magnitude)
	}
	return newSolid(k.sum(), extent, magnitude, recipe{combination: &combination{isUnion, operands}})
}
