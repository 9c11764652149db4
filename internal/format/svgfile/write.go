package svgfile

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"

	"csg/geom"
	"csg/internal/format/part"
)

// hairline is a width, in millimetres, that laser drivers take for a cut: they
// engrave lines that are wider than a thousandth of an inch.
const hairline = 0.02

// Write writes a path for each profile, at true size and as seen from above.
// The page is the box around them. It starts at zero, as some readers misplace
// a view box that does not.
func Write(w io.Writer, profiles []part.Profile) error {
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	box := part.Box(profiles)
	d := part.DecimalsFor(box)
	writeHead(out, box, d)
	for _, p := range profiles {
		writePath(out, p, geom.V2(box.Min.X, box.Max.Y), d)
	}
	_, _ = out.WriteString("</svg>\n")
	return out.Flush()
}

func writeHead(out *bufio.Writer, page geom.Box, d part.Decimals) {
	_, _ = fmt.Fprintf(out, xml.Header+`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]smm" height="%[2]smm" viewBox="0 0 %[1]s %[2]s">`+"\n",
		d.Format(page.Size().X), d.Format(page.Size().Y))
}

// writePath draws a profile without a colour in black.
func writePath(out *bufio.Writer, p part.Profile, topLeft geom.Vec2, d part.Decimals) {
	_, _ = fmt.Fprintf(out, `<path fill="%[1]s" fill-opacity="0.25" fill-rule="evenodd" stroke="%[1]s" stroke-width="%[2]v" d="`, part.Hex(p.Color), hairline)
	for _, points := range p.Outlines {
		_, _ = out.WriteString("\n")
		writePolyline(out, points, topLeft, d)
		_, _ = out.WriteString(" Z")
	}
	_, _ = fmt.Fprintf(out, "\"><title>%s</title></path>\n", part.XML(p.Name))
}

// writePolyline writes path data. It flips Y, which points down in SVG.
func writePolyline(out *bufio.Writer, points []geom.Vec2, topLeft geom.Vec2, d part.Decimals) {
	command := "M"
	for _, p := range points {
		_, _ = fmt.Fprintf(out, "%s %s,%s", command, d.Format(p.X-topLeft.X), d.Format(topLeft.Y-p.Y))
		command = " L"
	}
}
