// An In leaf may carry a material, which is a small number. Such leaves are negative
// references, so a tree without them is stored as it would be anyway. A material has no
// complement: only what is left of a solid keeps its materials, never what cuts it.

package bsp

import "math"

// MaxMaterial is the highest number of a material.
const MaxMaterial = math.MaxInt16

// Material returns the leaf that is inside and of a material, from 1. Material 0 is In.
func Material(number int) Ref {
	if number == 0 {
		return In
	}
	return Ref(-2 * number)
}

// IsMaterial reports whether r is a leaf with a material.
func (r Ref) IsMaterial() bool { return r < 0 }

// Material returns the number of a leaf's material: 0 for In, and −1 for Out.
func (r Ref) Material() int16 {
	if r.IsMaterial() {
		return int16(-r / 2)
	}
	return int16(r - In)
}

// HasMaterials reports whether some leaf may have one.
func (t *Tree) HasMaterials() bool { return t.hasMaterials }

// Painted returns the tree with all of its inside of one material. What lies beyond its
// box can have none, so a solid that fills all but a box is returned as it is.
func (t *Tree) Painted(material int) *Tree {
	if t.extent.Beyond == In {
		return t
	}
	return t.mapped(func(leaf Ref) Ref {
		if leaf == Out {
			return Out
		}
		return Material(material)
	})
}

// WithDefault returns a bounded tree with a material for all of its inside that has none.
func (t *Tree) WithDefault(material int) *Tree {
	return t.mapped(func(leaf Ref) Ref {
		if leaf == In {
			return Material(material)
		}
		return leaf
	})
}

func (t *Tree) mapped(leaf func(Ref) Ref) *Tree {
	nodes := make(Nodes, 1, len(t.nodes))
	root := nodes.CopyMapped(t.nodes, t.root, leaf)
	return &Tree{nodes, t.planes, root, t.extent, true}
}

// CopyMapped is Copy with another leaf in the place of each.
func (n *Nodes) CopyMapped(from Nodes, r Ref, leaf func(Ref) Ref) Ref {
	if r.IsLeaf() {
		return leaf(r)
	}
	d, front, back := from.Open(r)
	return n.Join(d, n.CopyMapped(from, front, leaf), n.CopyMapped(from, back, leaf))
}

// CopyMapped is Copy with another leaf in the place of each.
func (d *Draft) CopyMapped(from Nodes, r Ref, leaf func(Ref) Ref) Ref {
	return d.nodes.CopyMapped(from, r, leaf)
}
