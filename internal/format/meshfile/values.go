package meshfile

import (
	"strings"

	"csg/geom"
)

// millimetres has the units of 3MF and AMF.
var millimetres = map[string]float64{
	"": 1, "micron": 0.001, "millimeter": 1, "centimeter": 10, "meter": 1000, "inch": 25.4, "foot": 304.8, "feet": 304.8,
}

// Unit returns the map to millimetres from the unit of the element that was opened last.
func (t *Tags) Unit() geom.Affine {
	size, known := millimetres[strings.ToLower(t.Attribute("unit"))]
	if !known {
		t.Failf("unknown unit %.40q", t.Attribute("unit"))
	}
	return geom.Scaling(geom.V(size, size, size))
}

// Number reads a value of the element that was opened last.
func (t *Tags) Number(value string) float64 {
	x, err := ParseNumber(value)
	t.Check(err)
	return x
}

// Index reads an index from 0 to count-1. The error calls what is indexed things.
func (t *Tags) Index(value string, count int, things string) int32 {
	i, err := ParseIndex(value)
	if t.Check(err); i < 0 || i >= count {
		t.Failf("the index %d is not among the %d %s", i, count, things)
		return 0
	}
	return int32(i)
}

// Vertex reads three coordinates, and counts them as a vertex of the file.
func (t *Tags) Vertex(xyz [3]string) geom.Vec {
	t.Check(t.Counter.Vertex())
	return geom.V(t.Number(xyz[0]), t.Number(xyz[1]), t.Number(xyz[2]))
}

// Triangle reads three indexes among so many vertices, and counts them as a triangle of the file.
func (t *Tags) Triangle(indexes [3]string, vertices int) (corners [3]int32) {
	t.Check(t.Counter.Triangle())
	for i, index := range indexes {
		corners[i] = t.Index(index, vertices, "vertices")
	}
	return corners
}
