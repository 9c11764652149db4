package stitch

import (
	"cmp"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/scratch"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/weld"
	"csg/internal/tree/cell"
)

// outline sorts the pieces into faces, by plane, and finds each face's edges.
func (s *stitcher) outline(surface *boundary.Surface, border Border) {
	representative := weld.Planes(surface.Planes, surface.Box, tolerance.SamePlane*s.weldRadius)
	members, starts := s.sortIntoFaces(surface, representative)
	runs := parallel.BucketRuns(starts)
	results := make([]outlines, len(runs)-1)
	parallel.With(len(results), func(o *outliner, i int) {
		o.weldRadius, o.representative = s.weldRadius, representative
		o.result.points, o.result.edges = o.result.points[:0], o.result.edges[:0]
		for face := runs[i]; face < runs[i+1]; face++ {
			o.trace(int32(face), surface.Pieces, members[starts[face]:starts[face+1]])
		}
		results[i] = outlines{slices.Clone(o.result.points), slices.Clone(o.result.edges)}
	})
	s.weld(append([]outlines{border.outlines()}, results...))
}

func (b Border) outlines() outlines {
	edges := make([]edge, len(b.Edges))
	for i, e := range b.Edges {
		edges[i] = edge{e[0], e[1], borderFace}
	}
	return outlines{b.Points, edges}
}

// A faceMember is a piece's index, with its face.
type faceMember struct{ piece, face int32 }

// sortIntoFaces numbers the faces in the order of their first pieces, and records
// their planes. It returns the pieces sorted by face, and where each face starts.
func (s *stitcher) sortIntoFaces(surface *boundary.Surface, representative []int32) ([]faceMember, []int32) {
	members, faceOn := make([]faceMember, len(surface.Pieces)), make([]int32, 2*len(surface.Planes))
	parallel.Ranges(len(members), 8192, func(from, to int) {
		for i := from; i < to; i++ {
			members[i] = faceMember{int32(i), int32(canonicalWall(surface.Pieces[i].Wall, surface.Planes, representative))}
		}
	})
	if s.sides != nil {
		faceOn = partByMaterials(members, surface.Pieces)
	}
	var firsts []int32
	for i := range members {
		face := &faceOn[members[i].face]
		if *face == 0 {
			firsts = append(firsts, int32(i))
			*face = int32(len(firsts))
		}
		members[i].face = *face - 1
	}
	for i := 0; s.sides != nil && i < len(firsts); i++ {
		s.sides = append(s.sides, surface.Pieces[firsts[i]].Sides)
	}
	s.faces = make([]geom.Plane, len(firsts))
	parallel.Ranges(len(firsts), 8192, func(from, to int) {
		for i := from; i < to; i++ {
			s.faces[i] = surface.Pieces[firsts[i]].Wall.Outward(surface.Planes)
		}
	})
	return parallel.BucketSort(members, len(s.faces), func(m *faceMember) int32 { return m.face })
}

// canonicalWall restates a wall in terms of its plane's representative, so that
// pieces on nearly equal planes belong to one face.
func canonicalWall(wall cell.Wall, planes []geom.Plane, representative []int32) cell.Wall {
	own := wall.Plane()
	if opposed := own != representative[own] && planes[own].Normal.Dot(planes[representative[own]].Normal) < 0; opposed != wall.Flipped() {
		return cell.InFront(representative[own])
	}
	return cell.Behind(representative[own])
}

// outlines are the edges of some faces, which share no points yet.
type outlines struct {
	points []geom.Vec
	edges  []edge
}

// weld gathers all outlines, and merges the points within the weld radius.
func (s *stitcher) weld(all []outlines) {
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
	numbers, s.points = weld.Distinct(points, s.weldRadius)
	s.edges = make([]edge, edgesAt[len(all)])
	parallel.For(len(all), func(i int) {
		for j, e := range all[i].edges {
			s.edges[edgesAt[i]+j] = edge{numbers[pointsAt[i]+int(e.from)], numbers[pointsAt[i]+int(e.to)], e.face}
		}
	})
}

// An outliner cancels the edges that pieces of one face share. Each edge lies where
// the face meets another plane, and only edges on the same plane can overlap. So
// it groups the edges by that plane, and cancels them along one line at a time.
type outliner struct {
	weldRadius     float64
	representative []int32 // for each plane, the first that nearly equals it
	result         outlines

	points    []geom.Vec // the corners of the face's pieces
	ends      []int32    // for each corner, the other end of its edge
	byWall    []uint64   // for each edge, its wall's plane (high 32 bits) and its first corner
	merged    weld.Sets  // corners found to be one point
	endpoints []endpoint
	edges     []edge
	numbers   []int32
}

// An endpoint is where an edge starts (+1) or ends (−1) along a line.
type endpoint struct {
	at     float64
	corner int32
	change int32
}

// trace adds the outline of one face to the result.
func (o *outliner) trace(face int32, pieces []boundary.Piece, members []faceMember) {
	o.points, o.ends, o.byWall, o.edges = o.points[:0], o.ends[:0], o.byWall[:0], o.edges[:0]
	for _, m := range members {
		o.add(&pieces[m.piece])
	}
	o.merged = o.merged.Reset(len(o.points))
	if len(members) > 1 {
		slices.Sort(o.byWall)
	}
	for rest := o.byWall; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n]>>32 == rest[0]>>32 {
			n++
		}
		if n == 1 || !o.cancelAlongLine(rest[:n]) {
			for _, key := range rest[:n] {
				o.edges = append(o.edges, edge{from: int32(key), to: o.ends[int32(key)]})
			}
		}
		rest = rest[n:]
	}
	o.emit(face)
}

// add takes in a piece's corners and edges, counterclockwise as seen from outside.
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
		o.byWall = append(o.byWall, uint64(o.representative[piece.Polygon[wall].Wall.Plane()])<<32|uint64(first+i))
	}
	o.ends[first+n-1] = first
}

// cancelAlongLine replaces collinear edges by the fewest that have the same sum. It
// walks along the line and keeps count of the edges that cover it, with their
// signs. It returns false if the edges are not collinear, which happens when
// their plane is nearly the face's own.
func (o *outliner) cancelAlongLine(keys []uint64) bool {
	if !o.findEndpoints(keys) {
		return false
	}
	multiplicity, from := int32(0), int32(0)
	for i := 0; i < len(o.endpoints); {
		here, change := o.endpoints[i], int32(0)
		for ; i < len(o.endpoints) && o.endpoints[i].at-here.at <= o.weldRadius; i++ {
			change += o.endpoints[i].change
			o.merged.Unite(here.corner, o.endpoints[i].corner)
		}
		if change == 0 {
			continue
		}
		for range multiplicity {
			o.edges = append(o.edges, edge{from: from, to: here.corner})
		}
		for range -multiplicity {
			o.edges = append(o.edges, edge{from: here.corner, to: from})
		}
		multiplicity, from = multiplicity+change, here.corner
	}
	return true
}

// findEndpoints sorts the ends of the edges along the longest of them.
func (o *outliner) findEndpoints(keys []uint64) (onOneLine bool) {
	var origin, along geom.Vec
	longest := 0.0
	for _, key := range keys {
		from := o.points[int32(key)]
		if v := o.points[o.ends[int32(key)]].Sub(from); v.Dot(v) > longest {
			origin, along, longest = from, v, v.Dot(v)
		}
	}
	along, o.endpoints = along.Unit(), scratch.Resize(o.endpoints, 2*len(keys))
	for i := range o.endpoints {
		corner, change := int32(keys[i/2]), int32(1)
		if i%2 == 1 {
			corner, change = o.ends[corner], -1
		}
		v := o.points[corner].Sub(origin)
		o.endpoints[i] = endpoint{v.Dot(along), corner, change}
		if !weld.Near(v, along.Scale(o.endpoints[i].at), o.weldRadius) {
			return false
		}
	}
	sortEndpoints(o.endpoints)
	return true
}

// sortEndpoints uses an insertion sort for the usual short list, where it is faster.
func sortEndpoints(endpoints []endpoint) {
	if len(endpoints) > 16 {
		slices.SortFunc(endpoints, func(a, b endpoint) int { return cmp.Compare(a.at, b.at) })
		return
	}
	for i := 1; i < len(endpoints); i++ {
		for j := i; j > 0 && endpoints[j].at < endpoints[j-1].at; j-- {
			endpoints[j], endpoints[j-1] = endpoints[j-1], endpoints[j]
		}
	}
}

// emit adds the face's edges, and the corners that they use, to the result.
func (o *outliner) emit(face int32) {
	o.numbers = scratch.Resize(o.numbers, len(o.points))
	clear(o.numbers)
	number := func(corner int32) int32 {
		if corner = o.merged.Find(corner); o.numbers[corner] == 0 {
			o.result.points = append(o.result.points, o.points[corner])
			o.numbers[corner] = int32(len(o.result.points))
		}
		return o.numbers[corner] - 1
	}
	for _, e := range o.edges {
		o.result.edges = append(o.result.edges, edge{number(e.from), number(e.to), face})
	}
}
