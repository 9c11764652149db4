package partition

import (
	"cmp"
	"slices"

	"csg/geom"
	"csg/internal/cell"
)

// A face is a piece of a polygon, with the index of the polygon's plane.
type face struct {
	polygon cell.Polygon
	plane   int32
}

// cutPlane labels the edges that cuts make. Which plane made them does not matter.
const cutPlane = 1

func (f face) wasCut() bool {
	return f.polygon.HasEdgeOn(cell.Before(cutPlane)) || f.polygon.HasEdgeOn(cell.Behind(cutPlane))
}

// facesOf returns the polygons that have an area, their planes, and their box.
func facesOf(polygons [][]geom.Vec) (faces []face, planes []geom.Plane, box geom.Box) {
	count := 0
	for _, points := range polygons {
		count += len(points)
	}
	corners := make([]cell.Corner, 0, count)
	faces, planes, box = make([]face, 0, len(polygons)), make([]geom.Plane, 0, len(polygons)), geom.EmptyBox()
	for _, points := range polygons {
		normal := geom.AreaVector(points)
		if normal == (geom.Vec{}) {
			continue
		}
		for _, p := range points {
			corners = append(corners, cell.Corner{Point: p})
			box.Include(p)
		}
		faces = append(faces, face{corners[len(corners)-len(points):], int32(len(planes))})
		planes = append(planes, geom.PlaneThrough(points[0], normal))
	}
	return faces, planes, box
}

// size grows with the face's area.
func (f face) size() float64 {
	v := f.polygon.AreaVector()
	return v.Dot(v)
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
