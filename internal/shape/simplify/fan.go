package simplify

import (
	"math"

	"csg/geom"
	"csg/internal/meshing/halfedge"
)

// maxValence is the most triangles that a vertex may have and be removed. One with
// more waits until its neighbours have gone.
const maxValence = 32

// never is how far a collapse that cannot be made moves the surface.
var never = math.Inf(1)

// A fan is the triangles around a vertex, counterclockwise. Triangle i lies between
// spokes i and i+1. After a collapse it has the target in place of the centre.
type fan struct {
	centre     int32
	size       int
	spokes     [maxValence]halfedge.Edge
	ring       [maxValence]int32    // the far end of each spoke
	offsets    [maxValence]geom.Vec // from the centre to there
	normals    [maxValence]geom.Vec
	moved      [maxValence]float64
	movedAfter [maxValence]float64 // set by measure
	bulge      float64             // the largest among the triangles
	bulgeAfter float64             // set by measure
	maxHeight  float64
	order      [maxValence]int

	// The ring in a view from which no triangle hides another, with the centre at zero.
	seen    [maxValence]geom.Vec2
	heights [maxValence]float64

	worstQuality float64
}

func (f *fan) after(i int) int {
	if i+1 == f.size {
		return 0
	}
	return i + 1
}

func (f *fan) before(i int) int {
	if i == 0 {
		return f.size - 1
	}
	return i - 1
}

// load reports whether the vertex has a fan that can be measured.
func (f *fan) load(s *surface, v int32) bool {
	f.centre, f.size, f.bulge = v, 0, 0
	for e := s.leaving[v]; f.size == 0 || e != s.leaving[v]; e = s.turn(e) {
		if f.size == maxValence {
			return false
		}
		i, end := f.size, s.to(e)
		f.spokes[i], f.ring[i], f.moved[i] = e, end, s.moved[e.Triangle()]
		f.offsets[i] = s.points[end].Sub(s.points[v])
		f.bulge = max(f.bulge, s.bulge[e.Triangle()])
		f.size++
	}
	var sum geom.Vec
	f.worstQuality = 1
	for i := range f.size {
		normal, quality := normalAndQuality(f.offsets[i], f.offsets[f.after(i)])
		f.normals[i], f.worstQuality, sum = normal, min(f.worstQuality, quality), sum.Add(normal)
	}
	// Halfway between the two most different normals, both sides of a crease show equally.
	a := f.normalFurthestFrom(sum)
	return f.size >= 3 && (f.viewFrom(a.Add(f.normalFurthestFrom(a))) || f.viewFrom(sum))
}

// normalAndQuality takes two sides of a triangle. The quality is 1 if it is
// equilateral, and 0 if it has no area.
func normalAndQuality(a, b geom.Vec) (normal geom.Vec, quality float64) {
	normal = a.Cross(b)
	length := math.Sqrt(normal.Dot(normal))
	if length == 0 {
		return geom.Vec{}, 0
	}
	const sqrt3 = 1.7320508075688772
	return normal.Scale(1 / length), sqrt3 * length / (a.Dot(a) + b.Dot(b) - a.Dot(b))
}

func (f *fan) normalFurthestFrom(direction geom.Vec) (furthest geom.Vec) {
	least := never
	for _, n := range f.normals[:f.size] {
		if dot := n.Dot(direction); dot < least && n != (geom.Vec{}) {
			furthest, least = n, dot
		}
	}
	return furthest
}

// viewFrom projects the ring along a direction, and reports whether it then runs
// around the centre just once, without turning back.
func (f *fan) viewFrom(direction geom.Vec) bool {
	up := direction.Unit()
	x := up.Cross(geom.Axis((up.MainAxis() + 1) % 3)).Unit()
	y := up.Cross(x)
	f.maxHeight = 0
	for i, p := range f.offsets[:f.size] {
		f.seen[i], f.heights[i] = geom.V2(p.Dot(x), p.Dot(y)), p.Dot(up)
		f.maxHeight = max(f.maxHeight, math.Abs(f.heights[i]))
	}
	turns := 0
	for i, a := range f.seen[:f.size] {
		b := f.seen[f.after(i)]
		if a.Cross(b) <= 0 {
			return false
		}
		if a.Y < 0 && b.Y >= 0 {
			turns++
		}
	}
	return turns == 1
}

// nearestFirst orders the places in the ring by the length of their spokes.
func (f *fan) nearestFirst() []int {
	var lengths [maxValence]float64
	for i, p := range f.offsets[:f.size] {
		length, at := p.Dot(p), i
		for ; at > 0 && lengths[at-1] > length; at-- {
			lengths[at], f.order[at] = lengths[at-1], f.order[at-1]
		}
		lengths[at], f.order[at] = length, i
	}
	return f.order[:f.size]
}

const (
	// A new triangle of less than the wanted quality may be only a little worse than the worst old one.
	goodQuality = 0.5
	fairQuality = 0.15
	qualityLoss = 0.8
	// minTurnCosine keeps a triangle from turning so far that it folds onto a neighbour.
	minTurnCosine = 0.5
)

// staysWellShaped reports whether a collapse makes no fold and no needless sliver.
func (f *fan) staysWellShaped(target int, wanted float64) bool {
	apex, least := f.offsets[target], min(wanted, qualityLoss*f.worstQuality)
	for i := f.after(target); f.after(i) != target; i = f.after(i) {
		normal, quality := normalAndQuality(f.offsets[i].Sub(apex), f.offsets[f.after(i)].Sub(apex))
		if quality < least || normal.Dot(f.normals[i]) < minTurnCosine {
			return false
		}
	}
	return true
}
