package polyhedron

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/weld"
)

// An Edge runs between two points, along a face.
type Edge struct{ From, To, Face int32 }

func (e *Edge) lower() int32 { return min(e.From, e.To) }
func (e *Edge) upper() int32 { return max(e.From, e.To) }

// eachEdge calls visit with all the edges between each two points.
func (p *Polyhedron) eachEdge(visit func(between []Edge)) {
	edges := make([]Edge, 0, 3*len(p.Faces))
	for i, face := range p.Faces {
		from := face[len(face)-1]
		for _, to := range face {
			edges, from = append(edges, Edge{from, to, int32(i)}), to
		}
	}
	edges, starts := parallel.BucketSort(edges, len(p.Points), (*Edge).lower)
	for point := range p.Points {
		around := edges[starts[point]:starts[point+1]]
		slices.SortFunc(around, func(a, b Edge) int { return cmp.Compare(a.upper(), b.upper()) })
		for len(around) > 0 {
			n := 1
			for n < len(around) && around[n].upper() == around[0].upper() {
				n++
			}
			visit(around[:n])
			around = around[n:]
		}
	}
}

// OpenEdges returns the edges that no face runs along the other way.
func (p *Polyhedron) OpenEdges() (open []Edge) {
	p.eachEdge(func(between []Edge) {
		start := len(open)
		for _, e := range between {
			if len(open) > start && open[len(open)-1].From == e.To {
				open = open[:len(open)-1]
			} else {
				open = append(open, e)
			}
		}
	})
	return open
}

// Hole returns an edge on the boundary of a hole, if the open edges leave one. A
// T-junction, where a corner of one face lies on another's edge, has open edges but
// is no hole.
func (p *Polyhedron) Hole(open []Edge) (rim Edge, found bool) {
	sets, minWidth := weld.NewSets(len(p.Points)), tolerance.Hole*geom.Tolerance(geom.BoxOf(p.Points...))
	for _, e := range open {
		sets.Unite(e.From, e.To)
	}
	// The open edges of a T-junction run to and fro along one line, so their area
	// vector is zero. So is that of a figure of eight, which its first moment of area
	// tells apart. That is taken in two arbitrary directions, which no model favours.
	type loop struct {
		area           geom.Vec
		moment, length float64
	}
	loops := map[int32]loop{}
	for _, e := range open {
		set := sets.Find(e.From)
		a, b, l := p.Points[e.From].Sub(p.Points[set]), p.Points[e.To].Sub(p.Points[set]), loops[set]
		moment := a.Cross(b).Dot(geom.V(0.57, 0.31, -0.76)) * a.Add(b).Dot(geom.V(0.23, -0.83, 0.51))
		loops[set] = loop{l.area.Add(a.Cross(b)), l.moment + moment, l.length + b.Sub(a).Len()}
	}
	for _, e := range open {
		if l := loops[sets.Find(e.From)]; max(l.area.Len(), math.Abs(l.moment)/l.length) > minWidth*l.length {
			return e, true
		}
	}
	return Edge{}, false
}

// Align turns faces over so that neighbours agree about which side is out. In
// each connected patch the majority wins. It returns how many it turned.
func (p *Polyhedron) Align() (turned int) {
	// In the union-find, 2f stands for face f as it is, and 2f+1 for it turned over.
	// Each shared edge unites the states of its two faces that agree.
	sides := weld.NewSets(2 * len(p.Faces))
	p.eachEdge(func(between []Edge) {
		if len(between) != 2 {
			return
		}
		a, b := 2*between[0].Face, 2*between[1].Face
		if between[0].From == between[1].From {
			b++
		}
		if sides.Find(a) != sides.Find(b^1) {
			sides.Unite(a, b)
			sides.Unite(a^1, b^1)
		}
	})
	votes := make([]int32, len(sides))
	for f := range int32(len(p.Faces)) {
		votes[sides.Find(2*f)]++
	}
	for f, face := range p.Faces {
		own, other := sides.Find(int32(2*f)), sides.Find(int32(2*f+1))
		if votes[other] > votes[own] || votes[other] == votes[own] && other < own {
			slices.Reverse(face)
			turned++
		}
	}
	return turned
}

// FaceOutward turns all faces over if they enclose a negative volume, and
// returns the volume.
func (p *Polyhedron) FaceOutward() float64 {
	volume := 0.0
	var corners []geom.Vec
	for _, face := range p.Faces {
		corners = p.corners(corners[:0], face)
		volume += corners[0].Sub(p.Points[0]).Dot(geom.AreaVector(corners)) / 6
	}
	if volume < 0 {
		for _, face := range p.Faces {
			slices.Reverse(face)
		}
	}
	return math.Abs(volume)
}
