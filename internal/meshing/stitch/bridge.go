package stitch

// This file joins the two sides of a crack where they share no corner.
//
// A corner on a very shallow crease can differ between its faces by more than the weld
// radius. If all corners of a face are like that, the face is an island, and the rest of
// the surface has a hole of nearly the same shape. The crack between them is a ring, and
// has no ears. A bridge across it makes one loop of its two sides.
//
//	a──────▶b         a       b
//	             ⇒    ▼       ▲
//	d◀──────c         d       c

import (
	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/weld"
)

// bridgeLoops joins the loops that run along each other.
func (z *zipper) bridgeLoops() {
	starts := make([]geom.Vec, len(z.unpaired))
	for i, e := range z.unpaired {
		starts[i] = z.points[e.from]
	}
	clusterOf, firsts := weld.Points(starts, tolerance.CrackWidth*z.weldRadius)
	clusters := make([][]int32, len(firsts))
	for i, cluster := range clusterOf {
		clusters[cluster] = append(clusters[cluster], int32(i))
	}
	for _, cluster := range clusters {
		for _, i := range cluster {
			for _, j := range cluster {
				z.bridgeAt(z.unpaired[i].from, j)
			}
		}
	}
}

// bridgeAt joins an edge c→d to an edge a→b of another loop, if there is one that ends
// at the given point b, and only a crack lies between them.
func (z *zipper) bridgeAt(b, opposite int32) {
	cd := z.unpaired[opposite]
	own, other := z.loops.Find(b), z.loops.Find(cd.from)
	if cd.face < 0 || own == other {
		return
	}
	for _, i := range z.incoming[b] {
		ab := z.unpaired[i]
		ac, cb := edge{ab.from, cd.from, ab.face}, edge{cd.from, b, ab.face}
		if !z.isCrack(ab, edge{b, cd.from, cd.face}, true) || !z.isCrack(ac, cd, true) {
			continue
		}
		z.take(i)
		z.add(cb)
		z.clip(ac, z.take(opposite), true)
		z.loops.Unite(own, other)
		z.loopFaces[z.loops.Find(b)] = append(z.loopFaces[own], z.loopFaces[other]...)
		return
	}
}
