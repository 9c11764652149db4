// Package bsp says how trees are stored.
//
// A tree is an array of nodes and an array of planes. Neither holds pointers, so
// the garbage collector need not scan them. A node names its plane and its children
// by index. Each reference to a child has a complement bit, as in a binary decision
// diagram, so the complement of a tree shares its nodes. A transformed tree shares
// them too, and maps the planes when they are first read.
//
// Trees are immutable. A Draft collects the nodes of a new one from the leaves up,
// and Finish packs them in depth-first order.
package bsp

import (
	"sync"

	"csg/geom"
)

// A Ref is a leaf or a node. Its lowest bit is the complement bit, which swaps In and
// Out in the whole subtree, and the other bits are the node's index. No node has
// index 0, so the two references to that index stand for the leaves.
type Ref int32

// The leaves.
const (
	Out Ref = 0
	In  Ref = 1
)

// RefTo returns the reference to the node at an index.
func RefTo(index int) Ref { return Ref(index << 1) }

// Leaf returns In or Out.
func Leaf(in bool) Ref {
	if in {
		return In
	}
	return Out
}

// IsLeaf reports whether r is Out, In or a material.
func (r Ref) IsLeaf() bool { return r <= In }

// Index returns the place of r's node.
func (r Ref) Index() int32 { return int32(r >> 1) }

// Complement swaps the leaves.
func (r Ref) Complement() Ref { return r ^ 1 }

// A Divider is a plane's index, and whether the solid's surface may lie on that
// plane here. An auxiliary plane only divides space, and holds no surface.
type Divider int32

// Auxiliary returns the divider on a plane that holds no surface.
func Auxiliary(plane int32) Divider { return Divider(plane << 1) }

// FacePlane returns the divider on a plane that may hold surface.
func FacePlane(plane int32) Divider { return Divider(plane<<1 | 1) }

// Plane returns the index of the plane.
func (d Divider) Plane() int32 { return int32(d >> 1) }

// IsFacePlane reports whether surface may lie on the divider.
func (d Divider) IsFacePlane() bool { return d&1 != 0 }

// On returns the same kind of divider on another plane.
func (d Divider) On(plane int32) Divider { return Auxiliary(plane) | d&1 }

// A Node divides its cell in two.
type Node struct {
	Divider     Divider
	Front, Back Ref
	Size        int32 // the nodes from here down
}

// Nodes starts with the unused node 0, whose Size of 0 serves for the leaves.
type Nodes []Node

// Open returns the parts of the node at r, with r's complement passed down.
func (n Nodes) Open(r Ref) (d Divider, front, back Ref) {
	node := &n[r>>1]
	return node.Divider, node.Front ^ r&1, node.Back ^ r&1
}

// Size counts the nodes from r down.
func (n Nodes) Size(r Ref) int { return int(n[max(r, 0)>>1].Size) }

// Join adds a node, unless both children are the same.
func (n *Nodes) Join(d Divider, front, back Ref) Ref {
	if front == back {
		return front
	}
	nodes := *n
	*n = append(nodes, Node{d, front, back, 1 + nodes[max(front, 0)>>1].Size + nodes[max(back, 0)>>1].Size})
	return RefTo(len(nodes))
}

// Copy adds the subtree at r of other nodes.
func (n *Nodes) Copy(from Nodes, r Ref) Ref {
	if r.IsLeaf() {
		return r
	}
	d, front, back := from.Open(r)
	return n.Join(d, n.Copy(from, front), n.Copy(from, back))
}

// A Tree is immutable. Its fields are private so that partition.Tree, which is
// defined as this type, shows nothing of them.
type Tree struct {
	nodes  Nodes
	planes *planeSet
	root   Ref
	extent Extent
	// hasMaterials is set if some leaf may be a material.
	hasMaterials bool
}

// A planeSet maps its planes only when they are read, so that a transform takes
// neither time nor memory.
type planeSet struct {
	source []geom.Plane
	by     *geom.Affine // nil if the source stands as it is
	once   sync.Once
	mapped []geom.Plane
}

// Uniform returns the tree that is one leaf.
func Uniform(leaf Ref) *Tree {
	return &Tree{nodes: Nodes{{}}, planes: &planeSet{}, root: leaf, extent: Extent{geom.EmptyBox(), Leaf(leaf != Out)}, hasMaterials: leaf.IsMaterial()}
}

// Nodes returns the nodes, each of which has one parent.
func (t *Tree) Nodes() Nodes { return t.nodes }

// Planes returns the planes that the nodes index.
func (t *Tree) Planes() []geom.Plane {
	p := t.planes
	if p.by == nil {
		return p.source
	}
	p.once.Do(func() { p.mapped = t.AppendPlanes(make([]geom.Plane, 0, len(p.source))) })
	return p.mapped
}

// PlaneCount returns the length of Planes.
func (t *Tree) PlaneCount() int { return len(t.planes.source) }

// AppendPlanes appends Planes to dst, and keeps no copy of them.
func (t *Tree) AppendPlanes(dst []geom.Plane) []geom.Plane {
	if t.planes.by == nil {
		return append(dst, t.planes.source...)
	}
	return t.planes.by.Planes(dst, t.planes.source)
}

// Root returns the top of the tree.
func (t *Tree) Root() Ref { return t.root }

// Extent returns where the surface lies.
func (t *Tree) Extent() Extent { return t.extent }

// Complement returns the tree with its leaves swapped. It must have no materials.
func (t *Tree) Complement() *Tree {
	return &Tree{t.nodes, t.planes, t.root.Complement(), t.extent.Complement(), false}
}

// Transform returns the tree with its planes mapped.
func (t *Tree) Transform(m geom.Affine) *Tree {
	by := m
	if t.planes.by != nil {
		by = t.planes.by.Then(m)
	}
	return &Tree{t.nodes, &planeSet{source: t.planes.source, by: &by}, t.root, t.extent.Transform(m), t.hasMaterials}
}
