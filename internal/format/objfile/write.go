package objfile

import (
	"bufio"
	"fmt"
	"image/color"
	"io"

	"csg/internal/format/part"
	"csg/mesh"
)

// Write writes an object for each body of each solid, in millimetres with Z up. If there
// are several colours, each vertex has its own, which needs no second file as materials would.
func Write(w io.Writer, solids []part.Solid) error {
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = out.WriteString("# From csg, in millimetres with Z up\n")
	labels := part.Labels{Forbidden: ` #\`} // these end a name, start a comment and join lines
	first, hasColors := 1, len(part.Palette(solids)) > 1
	for _, s := range solids {
		for _, b := range s.Bodies {
			_, _ = out.WriteString("o " + labels.For(s.NameOf(b)))
			afterVertex := ""
			if hasColors {
				afterVertex = channels(b.Paint())
			}
			writeMesh(out, b.Mesh, first, afterVertex)
			first += len(b.Mesh.Vertices)
		}
	}
	return out.Flush()
}

func channels(c color.NRGBA) string {
	return fmt.Sprintf(" %.4g %.4g %.4g", float64(c.R)/0xFF, float64(c.G)/0xFF, float64(c.B)/0xFF)
}

// writeMesh numbers the vertices from first.
func writeMesh(out *bufio.Writer, m *mesh.Mesh, first int, afterVertex string) {
	for _, v := range m.Vertices {
		_, _ = out.Write(append(part.AppendVertex(out.AvailableBuffer(), v, [3]string{"\nv ", " ", " "}), afterVertex...))
	}
	for _, t := range m.Triangles {
		_, _ = out.Write(part.AppendTriangle(out.AvailableBuffer(), t, first, [3]string{"\nf ", " ", " "}))
	}
	_ = out.WriteByte('\n')
}
