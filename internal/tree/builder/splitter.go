package builder

import (
	"math"

	"csg/geom"
	"csg/internal/base/parallel"
)

// A splitter is a plane for a node.
type splitter struct {
	plane geom.Plane
	face  int32 // the plane's index if it is a face's, else −1
}

const (
	// longestChain is the most faces of a convex solid that are simply listed.
	longestChain = 28
	// mostUnhalved is the most faces of any other solid that are divided by their own
	// planes alone. It is lower, because those planes cut other faces.
	mostUnhalved = 16
)

// sampleSize is the most faces by which a splitter is judged.
const sampleSize = 48

// boxSides returns six planes that face out of the box: a face's own where one
// lies on that side, else the side of the outer box.
func boxSides(faces []face, planes []geom.Plane, box, outer geom.Box, tolerance float64) (sides []splitter) {
	var flush [6]splitter
	for axis := range 3 {
		flush[2*axis] = splitter{geom.Plane{Normal: geom.Axis(axis), Offset: outer.Max.At(axis)}, -1}
		flush[2*axis+1] = splitter{geom.Plane{Normal: geom.Axis(axis).Neg(), Offset: -outer.Min.At(axis)}, -1}
	}
	for _, f := range faces {
		h := planes[f.plane]
		axis := h.Normal.MainAxis()
		if h.Normal == geom.Axis(axis) && math.Abs(h.Offset-box.Max.At(axis)) <= tolerance {
			flush[2*axis] = splitter{h, f.plane}
		} else if h.Normal.Neg() == geom.Axis(axis) && math.Abs(h.Offset+box.Min.At(axis)) <= tolerance {
			flush[2*axis+1] = splitter{h, f.plane}
		}
	}
	return flush[:]
}

// halvingSplitter looks for a plane that divides many faces into two groups. A
// tree of face planes alone would be a list for a convex solid, and lists merge
// in quadratic time.
func (b *builder) halvingSplitter(faces []face) (best splitter, ok bool) {
	if b.Strategy != Halving || len(faces) <= mostUnhalved || b.Convex && len(faces) <= longestChain {
		return splitter{}, false
	}
	var room [sampleSize]face
	sample := sampleOf(faces, room[:0])
	// The cost is the pairs of faces left together: half of all pairs at best, and more
	// than all if many faces are cut. A
	// plane under 0.8 is taken at once, one under 0.9 is good enough, and among many
	// faces even one under 1.3 is better than a face's own plane.
	pairs := len(sample) * len(sample)
	best, cost := axisSplitter(sample)
	if cost < pairs*8/10 {
		return best, true
	}
	// Long faces that run askew, or fan out, are better divided along an edge.
	for i := 0; i < len(sample); i += 1 + len(sample)/5 {
		s := b.edgeSplitter(sample[i])
		if front, back := b.count(sample, &s); front*front+back*back < cost && max(front, back) < len(sample) {
			best, cost = s, front*front+back*back
		}
	}
	return best, cost < pairs*9/10 || len(faces) > sampleSize && cost < pairs*13/10
}

// sampleOf appends faces that stand for all of them.
func sampleOf(faces, sample []face) []face {
	n := min(sampleSize, 12+len(faces)/8)
	if len(faces) <= n {
		return faces
	}
	for i := range n {
		sample = append(sample, faces[parallel.Sample(i, n, len(faces))])
	}
	return sample
}

// offCenter is how far from the faces' mean an axis splitter passes, as a fraction of
// their extent. A model's corners and edges often lie exactly at the mean, or at a
// round fraction from it. Any small number that is far from round would serve.
const offCenter = 0.00729735257

// axisSplitter returns the best of three planes square to the axes, and the
// pairs of faces that it leaves together.
func axisSplitter(faces []face) (best splitter, cost int) {
	var boxes [sampleSize]geom.Box
	var sum geom.Vec
	all := geom.EmptyBox()
	for i, f := range faces {
		boxes[i] = f.polygon.Bounds()
		sum, all = sum.Add(boxes[i].Center()), all.Union(boxes[i])
	}
	middle := sum.Scale(1 / float64(len(faces))).Add(all.Size().Scale(offCenter))
	cost = math.MaxInt
	for axis := range 3 {
		at, front, back := middle.At(axis), 0, 0
		for i := range faces {
			if boxes[i].Max.At(axis) >= at {
				front++
			}
			if boxes[i].Min.At(axis) <= at {
				back++
			}
		}
		if c := front*front + back*back; c < cost && max(front, back) < len(faces) {
			best, cost = splitter{geom.Plane{Normal: geom.Axis(axis), Offset: at}, -1}, c
		}
	}
	return best, cost
}

// edgeSplitter returns the plane that stands upright on a face's longest edge.
func (b *builder) edgeSplitter(f face) splitter {
	var from, along geom.Vec
	for i, corner := range f.polygon {
		if edge := f.polygon[(i+1)%len(f.polygon)].Point.Sub(corner.Point); edge.Dot(edge) > along.Dot(along) {
			from, along = corner.Point, edge
		}
	}
	return splitter{geom.PlaneThrough(from, along.Cross(b.planes[f.plane].Normal)), -1}
}

// leastSplitting returns the plane, among a few of the faces', that leaves the
// fewest pieces.
func (b *builder) leastSplitting(faces []face) (best splitter) {
	var room [sampleSize]face
	sample, fewest := sampleOf(faces, room[:0]), math.MaxInt
	for i := 0; i < len(sample) && fewest >= len(sample); i += 1 + len(sample)/4 {
		s := b.splitterOn(sample[i])
		if len(sample) == 1 {
			return s
		}
		if front, back := b.count(sample, &s); front+back < fewest {
			best, fewest = s, front+back
		}
	}
	return best
}

func (b *builder) splitterOn(f face) splitter { return splitter{b.planes[f.plane], f.plane} }

// count returns how many faces reach to either side of the splitter.
func (b *builder) count(faces []face, s *splitter) (front, back int) {
	for _, f := range faces {
		side := b.sideOf(f, s)
		front, back = front+int(side&geom.Front), back+int(side&geom.Back)/int(geom.Back)
	}
	return front, back
}
