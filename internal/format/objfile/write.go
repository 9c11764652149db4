package objfile

import (
	"bufio"
	"io"

	"csg/internal/format/part"
)

// Write writes an object for each solid, in millimetres with Z up.
func Write(w io.Writer, solids []part.Solid) error {
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = out.WriteString("# From csg, in millimetres with Z up\n")
	labels := part.Labels{Forbidden: ` #\`} // these end a name, start a comment and join lines
	first := 1
	for _, s := range solids {
		_, _ = out.WriteString("o " + labels.For(s.Name))
		for _, v := range s.Mesh.Vertices {
			_, _ = out.Write(part.AppendVertex(out.AvailableBuffer(), v, [3]string{"\nv ", " ", " "}))
		}
		for _, t := range s.Mesh.Triangles {
			_, _ = out.Write(part.AppendTriangle(out.AvailableBuffer(), t, first, [3]string{"\nf ", " ", " "}))
		}
		_ = out.WriteByte('\n')
		first += len(s.Mesh.Vertices)
	}
	return out.Flush()
}
