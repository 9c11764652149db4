package openscad

import (
	"csg/geom"
	"csg/internal/format/heightmap"
	"csg/solid"
)

func surface(c *call) solid.Solid {
	path := c.path("file")
	if path == "" {
		return solid.Solid{}
	}
	m, err := c.files.Heights(path, heightmap.MaxPoints)
	if !c.checkFile(err) {
		return solid.Solid{}
	}
	switch {
	case m.IsPicture && c.flag("invert"):
		m = m.Scaled(-100, 100.0/255) // OpenSCAD takes a pixel from 1, not from 255
	case m.IsPicture:
		m = m.Scaled(100, 0)
	}
	s := m.Solid(min(0, m.Lowest-1))
	if c.flag("center") {
		return s.Move(geom.V(float64(1-m.Columns)/2, float64(1-m.Rows)/2, 0))
	}
	return s
}
