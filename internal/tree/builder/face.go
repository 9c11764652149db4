package builder

import (
	"cmp"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/cell"
)

// A face is a piece of a polygon, with the index of the polygon's plane.
type face struct {
	polygon cell.Polygon
	plane   int32
}

// cutPlane labels the edges that cuts make. Which plane made them does not matter.
const cutPlane = 1

func (f face) wasCut() bool {
	return f.polygon.HasEdgeOn(cell.InFront(cutPlane)) || f.polygon.HasEdgeOn(cell.Behind(cutPlane))
}

// facesOf returns the polygons that have an area, their planes, and their box.
func facesOf(polygons [][]geom.Vec) (faces []face, planes []geom.Plane, box geom.Box) {
	const batch = 4096
	faces, planes = make([]face, len(polygons)), make([]geom.Plane, len(polygons))
	boxes := make([]geom.Box, (len(polygons)+batch-1)/batch)
	parallel.Ranges(len(polygons), batch, func(from, to int) {
		boxes[from/batch] = fillFaces(faces[from:to], planes[from:to], polygons[from:to], from)
	})
	box = geom.EmptyBox()
	for _, b := range boxes {
		box = box.Union(b)
	}
	return slices.DeleteFunc(faces, func(f face) bool { return f.polygon == nil }), planes, box
}

func fillFaces(faces []face, planes []geom.Plane, polygons [][]geom.Vec, firstPlane int) geom.Box {
	count, box := 0, geom.EmptyBox()
	for _, points := range polygons {
		count += len(points)
	}
	corners := make([]cell.Corner, 0, count)
	for i, points := range polygons {
		normal := geom.AreaVector(points)
		if normal == (geom.Vec{}) {
			continue
		}
		for _, p := range points {
			corners = append(corners, cell.Corner{Point: p})
			box.Include(p)
		}
		faces[i], planes[i] = face{corners[len(corners)-len(points):], int32(firstPlane + i)}, geom.PlaneThrough(points[0], normal)
	}
	return box
}

// size returns the square of twice the face's area, which needs no root.
func (f face) size() float64 {
	v := f.polygon.AreaVector()
	return v.Dot(v)
}

func (f face) isThinnerThan(width float64) bool {
	longest := 0.0
	for _, corner := range f.polygon[1:] {
		v := corner.Point.Sub(f.polygon[0].Point)
		longest = max(longest, v.Dot(v))
	}
	return f.size() <= width*width*longest
}

// smallestFirst sorts the faces in place. Sizes are compared coarsely, so that
// rounding does not shuffle faces that are alike.
func smallestFirst(faces []face) []face {
	type sized struct {
		face
		size float32
	}
	list := make([]sized, 0, 32)
	for _, f := range faces {
		list = append(list, sized{f, float32(f.size())})
	}
	slices.SortStableFunc(list, func(a, b sized) int { return cmp.Compare(a.size, b.size) })
	for i := range list {
		faces[i] = list[i].face
	}
	return faces
}
