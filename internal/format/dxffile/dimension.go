package dxffile

import (
	"math"

	"csg/geom"
	"csg/internal/base/diag"
)

// The types of a DIMENSION entity, in the low bits of its flags.
const (
	rotatedDimension = iota
	alignedDimension
	angularDimension
	diameterDimension
	radiusDimension
	threePointDimension
	ordinateDimension

	dimensionTypeMask = 7
	ordinateIsX       = 64
)

// Dimension returns what the first dimension with this text measures. An empty name
// stands for any. An angle is in degrees.
func (o OpenSCAD) Dimension(path string, data []byte, name string) (float64, error) {
	d, err := parse(path, data)
	if err != nil {
		return 0, err
	}
	for _, e := range d.entities {
		if e.kind == "DIMENSION" && o.isOnLayer(e) && (name == "" || e.text(1) == name) {
			return o.measure(path, e)
		}
	}
	return 0, diag.InFile(path, "the drawing has no such dimension", "")
}

func (o OpenSCAD) isOnLayer(e *entity) bool { return o.Layer == "" || e.text(8) == o.Layer }

func (o OpenSCAD) measure(path string, e *entity) (float64, error) {
	const degree = math.Pi / 180
	point := func(code int) geom.Vec2 { return e.point(code).Sub(o.Origin).Scale(o.Scale) }
	first, second := point(14).Sub(point(13)), point(10).Sub(point(15))
	switch int(e.number(70, 0)) & dimensionTypeMask {
	case rotatedDimension:
		sin, cos := math.Sincos(e.number(50, 0) * degree)
		return math.Abs(first.Dot(geom.V2(cos, sin))), nil
	case alignedDimension:
		return first.Len(), nil
	case angularDimension:
		return math.Abs(math.Atan2(first.X, first.Y)-math.Atan2(second.X, second.Y)) / degree, nil
	case diameterDimension, radiusDimension:
		return second.Len(), nil
	case ordinateDimension:
		if e.hasFlag(ordinateIsX) {
			return point(13).X, nil
		}
		return point(13).Y, nil
	}
	return 0, diag.InFile(path, "a dimension of this type cannot be measured", "")
}

// Cross returns the point where the first two lines meet, once they are extended.
func (o OpenSCAD) Cross(path string, data []byte) (geom.Vec2, error) {
	d, err := parse(path, data)
	if err != nil {
		return geom.Vec2{}, err
	}
	r := openSCADReader{OpenSCAD: o, document: d, grid: map[geom.Vec2]bool{}}
	var ends []geom.Vec2
	for _, e := range d.entities {
		if len(ends) < 4 && e.kind == "LINE" && o.isOnLayer(e) {
			for _, line := range r.lines(e, o.Origin, o.Scale) {
				ends = append(ends, line...)
			}
		}
	}
	if d.Fault != nil {
		return geom.Vec2{}, d.Fault
	} else if len(ends) == 4 {
		if u, v := ends[1].Sub(ends[0]), ends[3].Sub(ends[2]); u.Cross(v) != 0 {
			return ends[0].Add(u.Scale(ends[2].Sub(ends[0]).Cross(v) / u.Cross(v))), nil
		}
	}
	return geom.Vec2{}, diag.InFile(path, "the drawing has no two lines that cross", "")
}
