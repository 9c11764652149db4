package openscad

import (
	"strings"
	"testing"

	"csg/geom"
)

func TestDrawings(t *testing.T) {
	dxf := strings.ReplaceAll("0 SECTION 2 ENTITIES 0 CIRCLE 8 a 10 5 20 0 40 1 0 CIRCLE 8 b 10 50 20 0 40 1 0 ENDSEC 0 EOF", " ", "\n")
	svg := `<svg width="72" viewBox="0 0 1 1"><rect id="a" width="1" height="1"/><rect x="2" width="1" height="1"/></svg>`
	for _, c := range []struct {
		model, content string
		min, max       geom.Vec
	}{
		{`linear_extrude(1) import(file = "d", layer = "a", origin = [1, 1], scale = 2, $fn = 4);`, dxf, geom.V(6, -4, 0), geom.V(10, 0, 1)},
		{`linear_extrude(file = "d", layer = "b", height = 3, $fn = 4);`, dxf, geom.V(49, -1, 0), geom.V(51, 1, 3)},
		{`rotate_extrude(file = "d", layer = "a", $fn = 4);`, dxf, geom.V(-6, -6, -1), geom.V(6, 6, 1)},
		{`linear_extrude(1) import(file = "d", center = true);`, strings.Replace(svg, "width", `height="72" width`, 1), geom.V(-38.1, -12.7, 0), geom.V(38.1, 12.7, 1)},
		{`linear_extrude(1) import(file = "d", id = "a", dpi = 25.4);`, svg, geom.V(35.5, 0, 0), geom.V(36.5, 1, 1)},
	} {
		got, _ := boundsWithFile(t, c.model, c.content)
		if got.Min.Sub(c.min).Len()+got.Max.Sub(c.max).Len() > 1e-9 {
			t.Errorf("%s: got %v, want %v to %v", c.model, got, c.min, c.max)
		}
	}
}
