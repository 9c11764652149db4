package bsp

import "csg/geom"

// A Draft is a tree under construction, from the leaves up, on one thread.
// Other threads work on its branches, which are then grafted on.
type Draft struct {
	nodes  Nodes
	shared []geom.Plane // the planes that all branches know
	own    []geom.Plane // their numbers follow those of the shared ones
	grafts []graft
}

type graft struct {
	branch *Draft
	root   Ref
}

// NewDraft starts a tree whose dividers index these planes.
func NewDraft(planes []geom.Plane) *Draft { return &Draft{nodes: make(Nodes, 1, 64), shared: planes} }

// Len counts the nodes made so far, without those of branches.
func (d *Draft) Len() int { return len(d.nodes) }

// Branch starts a subtree for Graft.
func (d *Draft) Branch() *Draft { return NewDraft(d.shared) }

// AddPlane numbers a further plane, for use in this draft alone.
func (d *Draft) AddPlane(h geom.Plane) int32 {
	d.own = append(d.own, h)
	return int32(len(d.shared) + len(d.own) - 1)
}

// Join returns the tree with these children. If they are alike, the divider
// divides nothing, and one of them stands for both.
func (d *Draft) Join(divider Divider, front, back Ref) Ref {
	if d.alike(front, back) {
		return front
	}
	return d.nodes.Join(divider, front, back)
}

func (d *Draft) alike(a, b Ref) bool {
	if a.IsLeaf() || b.IsLeaf() {
		return a == b
	}
	x, y := &d.nodes[a.Index()], &d.nodes[b.Index()]
	return x.Size == y.Size && x.Divider == y.Divider && d.alike(x.Front, y.Front) && d.alike(x.Back, y.Back)
}

// Copy adds the subtree at r of other nodes over the same planes.
func (d *Draft) Copy(from Nodes, r Ref) Ref { return d.nodes.Copy(from, r) }

// Graft makes a finished branch a subtree of this draft, without copying it.
func (d *Draft) Graft(branch *Draft, root Ref) Ref {
	if root.IsLeaf() {
		return root
	}
	// A negative divider stands for a graft.
	d.nodes = append(d.nodes, Node{Divider: Divider(^len(d.grafts)), Size: int32(branch.nodes.Size(root))})
	d.grafts = append(d.grafts, graft{branch, root})
	return RefTo(len(d.nodes) - 1)
}

// Enclose returns a tree that is root within the extent's box, and its leaf
// beyond. Kind is Auxiliary or FacePlane, and applies to the six new planes.
func (d *Draft) Enclose(root Ref, e Extent, kind func(plane int32) Divider) Ref {
	for axis := range 3 {
		low := geom.Plane{Normal: geom.Axis(axis), Offset: e.Box.Min.At(axis)}
		high := geom.Plane{Normal: geom.Axis(axis), Offset: e.Box.Max.At(axis)}
		root = d.Join(kind(d.AddPlane(low)), root, e.Beyond)
		root = d.Join(kind(d.AddPlane(high)), e.Beyond, root)
	}
	return root
}

// Finish returns the tree at root, with only the nodes and planes that it uses.
func (d *Draft) Finish(root Ref, e Extent) *Tree {
	if root.IsLeaf() {
		return Uniform(root)
	}
	size := d.nodes.Size(root)
	p := packer{
		nodes:   make(Nodes, 1, 1+size),
		planes:  make([]geom.Plane, 0, min(size, len(d.shared)+len(d.shared)/4+len(d.own))),
		numbers: make([]int32, len(d.shared)),
	}
	root = p.pack(d, root)
	return &Tree{p.nodes, &planeSet{source: p.planes}, root, e, p.hasMaterials}
}

// A packer lays nodes out in the order in which walks meet them.
type packer struct {
	hasMaterials bool

	nodes   Nodes
	planes  []geom.Plane
	numbers []int32 // each shared plane's new index plus one, or 0 if it has none yet
}

func (p *packer) pack(d *Draft, r Ref) Ref {
	if r.IsLeaf() {
		p.hasMaterials = p.hasMaterials || r.IsMaterial()
		return r
	}
	node := d.nodes[r.Index()]
	if node.Divider < 0 {
		g := d.grafts[^node.Divider]
		return p.pack(g.branch, g.root)
	}
	index := len(p.nodes)
	p.nodes = p.nodes[:index+1]
	node.Divider = node.Divider.On(p.number(d, node.Divider.Plane()))
	node.Front = p.pack(d, node.Front)
	node.Back = p.pack(d, node.Back)
	p.nodes[index] = node
	return RefTo(index)
}

func (p *packer) number(d *Draft, plane int32) int32 {
	if int(plane) >= len(d.shared) {
		p.planes = append(p.planes, d.own[int(plane)-len(d.shared)])
		return int32(len(p.planes) - 1)
	}
	if p.numbers[plane] == 0 {
		p.planes = append(p.planes, d.shared[plane])
		p.numbers[plane] = int32(len(p.planes))
	}
	return p.numbers[plane] - 1
}
