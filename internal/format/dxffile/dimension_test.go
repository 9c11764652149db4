package dxffile

import (
	"math"
	"strings"
	"testing"

	"csg/geom"
)

var measured = []byte(strings.Join(strings.Fields(`0 SECTION 2 ENTITIES
	0 DIMENSION 8 a 1 upright 70 32 50 90 13 1 23 1 14 4 24 5
	0 DIMENSION 8 b 1 aligned 70 33 13 1 23 1 14 4 24 5
	0 DIMENSION 8 b 1 angle 70 2 13 0 23 0 14 1 24 1 15 0 25 0 10 0 20 3
	0 DIMENSION 8 b 1 radius 70 4 15 0 25 1 10 0 20 4
	0 DIMENSION 8 b 1 x 70 70 13 7 23 9
	0 DIMENSION 8 b 1 y 70 6 13 7 23 9
	0 LINE 8 a 10 0 20 2 11 1 21 2
	0 LINE 8 b 10 9 20 9 11 8 21 8
	0 LINE 8 a 10 3 20 0 11 3 21 1
	0 ENDSEC 0 EOF`), "\n"))

func TestDimension(t *testing.T) {
	reader := OpenSCAD{Scale: 2, Origin: geom.V2(1, 0)}
	for name, want := range map[string]float64{"": 8, "upright": 8, "aligned": 10, "angle": 45, "radius": 6, "x": 12, "y": 18} {
		if got, err := reader.Dimension("a.dxf", measured, name); err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%q: got %g and %v, want %g", name, got, err, want)
		}
	}
	if got, err := (OpenSCAD{Scale: 1, Layer: "a"}).Dimension("a.dxf", measured, "aligned"); err == nil {
		t.Errorf("got %g from another layer", got)
	}
}

func TestCross(t *testing.T) {
	if got, err := (OpenSCAD{Scale: 1, Layer: "a"}).Cross("a.dxf", measured); err != nil || got != geom.V2(3, 2) {
		t.Errorf("got %v and %v", got, err)
	}
	if got, err := (OpenSCAD{Scale: 1, Layer: "b"}).Cross("a.dxf", measured); err == nil {
		t.Errorf("got %v from one line", got)
	}
}
