package svgfile

import (
	"bufio"
	"fmt"
	"io"

	"csg/geom"
	"csg/internal/format/part"
	"csg/internal/shape/outline"
)

// WriteLines writes a hidden-line drawing at true size, from polylines in
// millimetres whose Y runs up. The page is the box around them, and a margin.
func WriteLines(w io.Writer, visible, hidden [][]geom.Vec2) error {
	const relativeStrokeWidth = 1.0 / 400 // of the drawing's size, so that it looks alike on any screen
	box := outline.Box(visible...).Union(outline.Box(hidden...))
	pen := relativeStrokeWidth * box.Size().MaxAbs()
	page := box.Grow(8 * pen)
	out, d, topLeft := bufio.NewWriter(w), part.DecimalsFor(page), geom.V2(page.Min.X, page.Max.Y)
	group := func(id, style string, lines [][]geom.Vec2) {
		_, _ = fmt.Fprintf(out, `<g id="%s" fill="none" stroke-linejoin="round" %s>`+"\n", id, style)
		for _, points := range lines {
			_, _ = out.WriteString(`<path d="`)
			writePolyline(out, points, topLeft, d)
			_, _ = out.WriteString("\"/>\n")
		}
		_, _ = out.WriteString("</g>\n")
	}
	writeHead(out, page, d)
	group("hidden", fmt.Sprintf(`stroke="#606870" stroke-width="%s" stroke-dasharray="%s %s"`, d.Format(0.6*pen), d.Format(3*pen), d.Format(2*pen)), hidden)
	group("visible", fmt.Sprintf(`stroke="#000000" stroke-width="%s" stroke-linecap="round"`, d.Format(pen)), visible)
	_, _ = out.WriteString("</svg>\n")
	return out.Flush()
}
