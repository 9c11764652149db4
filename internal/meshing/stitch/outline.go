package stitch

import (
	"cmp"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/scratch"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/weld"
	"csg/internal/tree/cell"
)

// outline sorts the pieces into faces, by plane, and finds each face's edges.
func (s *shape) outline(surface *boundary.Surface) {
	same := weld.Planes(surface.Planes, surface.Box, s.reach/4)
	members, starts := s.sortIntoFaces(surface, same)
	cuts := parallel.BucketRuns(starts)
	results := make([]outlines, len(cuts)-1)
	parallel.With(len(results), func(o *outliner, i int) {
		o.reach, o.same = s.reach, same
		o.result.points, o.result.edges = o.result.points[:0], o.result.edges[:0]
		for face := cuts[i]; face < cuts[i+1]; face++ {
			o.trace(int32(face), surface.Pieces, members[starts[face]:starts[face+1]])
		}
		results[i] = outlines{slices.Clone(o.result.points), slices.Clone(o.result.edges)}
	})
	s.weld(results)
}

// A member is a piece's index, with its face.
type member struct{ piece, face int32 }

func (s *shape) sortIntoFaces(surface *boundary.Surface, same []int32) ([]member, []int32) {
	members, faceOn := make([]member, len(surface.Pieces)), make([]int32, 2*len(surface.Planes))
	parallel.Ranges(len(members), 8192, func(from, to int) {
		for i := from; i < to; i++ {
			members[i] = member{int32(i), int32(sharedWall(surface.Pieces[i].Wall, surface.Planes, same))}
		}
	})
	var firsts []int32
	for i := range members {
		face := &faceOn[members[i].face]
		if *face == 0 {
			firsts = append(firsts, int32(i))
			*face = int32(len(firsts))
		}
		members[i].face = *face - 1
	}
	s.faces = make([]geom.Plane, len(firsts))
	parallel.Ranges(len(firsts), 8192, func(from, to int) {
		for i := from; i < to; i++ {
			s.faces[i] = surface.Pieces[firsts[i]].Wall.Outward(surface.Planes)
		}
	})
	return parallel.BucketSort(members, len(s.faces), func(m *member) int32 { return m.face })
}

// sharedWall names a wall by the first plane that is like its own.
func sharedWall(wall cell.Wall, planes []geom.Plane, same []int32) cell.Wall {
	own := wall.Plane()
	if opposed := own != same[own] && planes[own].Normal.Dot(planes[same[own]].Normal) < 0; opposed != wall.Flipped() {
		return cell.InFront(same[own])
	}
	return cell.Behind(same[own])
}

// outlines are the edges of some faces, which share no points yet.
type outlines struct {
	points []geom.Vec
	edges  []edge
}

// weld makes one point of those that lie within reach of each other.
func (s *shape) weld(all []outlines) {
	pointsAt, edgesAt := make([]int, len(all)+1), make([]int, len(all)+1)
	for i, o := range all {
		pointsAt[i+1], edgesAt[i+1] = pointsAt[i]+len(o.points), edgesAt[i]+len(o.edges)
	}
	points := make([]geom.Vec, pointsAt[len(all)])
	parallel.For(len(all), func(i int) {
		copy(points[pointsAt[i]:], all[i].points)
		all[i].points = nil
	})
	var numbers []int32
	numbers, s.points = weld.Distinct(points, s.reach)
	s.edges = make([]edge, edgesAt[len(all)])
	parallel.For(len(all), func(i int) {
		for j, e := range all[i].edges {
			s.edges[edgesAt[i]+j] = edge{numbers[pointsAt[i]+int(e.from)], numbers[pointsAt[i]+int(e.to)], e.face}
		}
	})
}

// An outliner cancels the edges that pieces of one face share. Such edges lie
// on the same wall, so it need only sweep along one line at a time.
type outliner struct {
	reach  float64
	same   []int32 // the first plane like each
	result outlines

	points  []geom.Vec // the corners of the face's pieces
	ends    []int32    // for each corner, the other end of its edge
	byWall  []uint64   // a wall's plane above a corner's index
	one     weld.Sets  // corners found to be one point
	stops   []stop
	edges   []edge
	numbers []int32
}

// A stop is where an edge starts (+1) or ends (−1) along a line.
type stop struct {
	at     float64
	corner int32
	change int32
}

func (o *outliner) trace(face int32, pieces []boundary.Piece, members []member) {
	o.points, o.ends, o.byWall, o.edges = o.points[:0], o.ends[:0], o.byWall[:0], o.edges[:0]
	for _, m := range members {
		o.add(&pieces[m.piece])
	}
	o.one = o.one.Reset(len(o.points))
	if len(members) > 1 {
		slices.Sort(o.byWall)
	}
	for rest := o.byWall; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n]>>32 == rest[0]>>32 {
			n++
		}
		if n == 1 || !o.sweep(rest[:n]) {
			for _, key := range rest[:n] {
				o.edges = append(o.edges, edge{from: int32(key), to: o.ends[int32(key)]})
			}
		}
		rest = rest[n:]
	}
	o.emit(face)
}

func (o *outliner) add(piece *boundary.Piece) {
	first, n := int32(len(o.points)), int32(len(piece.Polygon))
	for i := range n {
		corner, wall := i, i
		if piece.Wall.Flipped() {
			corner, wall = n-1-i, n-2-i
			if wall < 0 {
				wall = n - 1
			}
		}
		o.points, o.ends = append(o.points, piece.Polygon[corner].Point), append(o.ends, first+i+1)
		o.byWall = append(o.byWall, uint64(o.same[piece.Polygon[wall].Wall.Plane()])<<32|uint64(first+i))
	}
	o.ends[first+n-1] = first
}

// sweep replaces edges by the fewest that have the same sum. It gives up if they
// are not on one line, as when their wall is nearly the face's own plane.
func (o *outliner) sweep(keys []uint64) bool {
	if !o.findStops(keys) {
		return false
	}
	cover, from := int32(0), int32(0)
	for i := 0; i < len(o.stops); {
		here, change := o.stops[i], int32(0)
		for ; i < len(o.stops) && o.stops[i].at-here.at <= o.reach; i++ {
			change += o.stops[i].change
			o.one.Unite(here.corner, o.stops[i].corner)
		}
		if change == 0 {
			continue
		}
		for range cover {
			o.edges = append(o.edges, edge{from: from, to: here.corner})
		}
		for range -cover {
			o.edges = append(o.edges, edge{from: here.corner, to: from})
		}
		cover, from = cover+change, here.corner
	}
	return true
}

func (o *outliner) findStops(keys []uint64) (onOneLine bool) {
	var origin, along geom.Vec
	longest := 0.0
	for _, key := range keys {
		from := o.points[int32(key)]
		if v := o.points[o.ends[int32(key)]].Sub(from); v.Dot(v) > longest {
			origin, along, longest = from, v, v.Dot(v)
		}
	}
	along, o.stops = along.Unit(), scratch.Resize(o.stops, 2*len(keys))
	for i := range o.stops {
		corner, change := int32(keys[i/2]), int32(1)
		if i%2 == 1 {
			corner, change = o.ends[corner], -1
		}
		v := o.points[corner].Sub(origin)
		o.stops[i] = stop{v.Dot(along), corner, change}
		if !weld.Near(v, along.Scale(o.stops[i].at), o.reach) {
			return false
		}
	}
	sortStops(o.stops)
	return true
}

func sortStops(stops []stop) {
	if len(stops) > 16 {
		slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.at, b.at) })
		return
	}
	for i := 1; i < len(stops); i++ {
		for j := i; j > 0 && stops[j].at < stops[j-1].at; j-- {
			stops[j], stops[j-1] = stops[j-1], stops[j]
		}
	}
}

// emit adds the face's edges, and the corners that they use, to the result.
func (o *outliner) emit(face int32) {
	o.numbers = scratch.Resize(o.numbers, len(o.points))
	clear(o.numbers)
	number := func(corner int32) int32 {
		if corner = o.one.Find(corner); o.numbers[corner] == 0 {
			o.result.points = append(o.result.points, o.points[corner])
			o.numbers[corner] = int32(len(o.result.points))
		}
		return o.numbers[corner] - 1
	}
	for _, e := range o.edges {
		o.result.edges = append(o.result.edges, edge{number(e.from), number(e.to), face})
	}
}
