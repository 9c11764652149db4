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
