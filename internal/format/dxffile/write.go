package dxffile

import (
	"bufio"
	"fmt"
	"io"

	"csg/geom"
	"csg/internal/format/part"
)

// Write writes a layer for each profile, with a closed polyline for each
// outline, in millimetres. The version is AutoCAD 2007's, the first in UTF-8.
func Write(w io.Writer, profiles []part.Profile) error {
	box := part.Box(profiles)
	d := &writer{out: bufio.NewWriter(w), decimals: part.DecimalsFor(box), handles: lastFixedHandle}
	layers := layersFor(profiles)
	d.section("HEADER", func() { d.header(box) })
	d.section("CLASSES", func() {})
	d.section("TABLES", func() { d.tables(layers) })
	d.section("BLOCKS", d.blocks)
	d.section("ENTITIES", func() {
		for _, l := range layers {
			for _, points := range l.Outlines {
				d.polyline(l.Name, points)
			}
		}
	})
	d.section("OBJECTS", d.dictionaries)
	d.put(0, "EOF")
	return d.out.Flush()
}

// layersFor names the profiles as layers. Layer 0 comes first, as in every drawing.
func layersFor(profiles []part.Profile) []part.Profile {
	labels := part.Labels{Forbidden: "<>/\\\":;?*|=,`^"}
	layers := []part.Profile{{Name: labels.For("0")}}
	for _, p := range profiles {
		p.Name = labels.For(p.Name)
		layers = append(layers, p)
	}
	return layers
}

// A writer writes groups. Its buffer keeps the first error, which Flush returns.
type writer struct {
	out      *bufio.Writer
	decimals part.Decimals
	handles  objectHandle // the last that was given out
}

// put writes group codes, each followed by its value.
func (d *writer) put(pairs ...any) {
	for i := 0; i < len(pairs); i += 2 {
		_, _ = fmt.Fprintf(d.out, "%3d\n%v\n", pairs[i], pairs[i+1])
	}
}

func (d *writer) point(x, y float64) { d.put(10, d.decimals.Format(x), 20, d.decimals.Format(y)) }

func (d *writer) section(name string, content func()) {
	d.put(0, "SECTION", 2, name)
	content()
	d.put(0, "ENDSEC")
}

func (d *writer) header(box geom.Box) {
	const millimetres, metric = 4, 1
	d.put(9, "$ACADVER", 1, "AC1021", 9, "$HANDSEED", 5, firstUnusedHandle)
	d.put(9, "$INSUNITS", 70, millimetres, 9, "$MEASUREMENT", 70, metric)
	d.put(9, "$EXTMIN")
	d.point(box.Min.X, box.Min.Y)
	d.put(30, 0, 9, "$EXTMAX")
	d.point(box.Max.X, box.Max.Y)
	d.put(30, 0)
}

func (d *writer) entity(kind string, owner objectHandle, layer string) {
	d.put(0, kind, 5, d.newHandle(), 330, owner, 100, "AcDbEntity", 8, layer)
}

func (d *writer) polyline(layer string, points []geom.Vec2) {
	const closed = 1
	d.entity("LWPOLYLINE", modelSpaceHandle, layer)
	d.put(100, "AcDbPolyline", 90, len(points), 70, closed)
	for _, p := range points {
		d.point(p.X, p.Y)
	}
}
