package threemf

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"encoding/xml"
	"fmt"
	"io"
	"time"

	"csg/internal/format/part"
	"csg/mesh"
)

const (
	writtenTypes = xml.Header + `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`
	writtenRelationships = xml.Header + `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`
	writtenHead = xml.Header + `<model unit="millimeter" xml:lang="en-US"` +
		` xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"` +
		` xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">
<metadata name="Application">csg</metadata>
<resources>
`
)

// Write writes a named, coloured object for each solid, in millimetres.
func Write(w io.Writer, solids []part.Solid) error {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for _, entry := range []struct {
		name  string
		write func(*bufio.Writer)
	}{
		{"[Content_Types].xml", func(out *bufio.Writer) { _, _ = out.WriteString(writtenTypes) }},
		{"_rels/.rels", func(out *bufio.Writer) { _, _ = out.WriteString(writtenRelationships) }},
		{"3D/3dmodel.model", func(out *bufio.Writer) { writeModel(out, solids) }},
	} {
		if err := writeEntry(archive, entry.name, entry.write); err != nil {
			return err
		}
	}
	return archive.Close()
}

// writeEntry dates every file to the first day that ZIP knows, so that all runs
// give the same bytes.
func writeEntry(archive *zip.Writer, name string, write func(*bufio.Writer)) error {
	w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	write(out)
	return out.Flush()
}

// writeModel numbers the objects from 1, and their colours after them.
func writeModel(out *bufio.Writer, solids []part.Solid) {
	_, _ = out.WriteString(writtenHead)
	for i, s := range solids {
		writeObject(out, s, i+1, len(solids)+i+1)
	}
	_, _ = out.WriteString("</resources>\n<build>\n")
	for i := range solids {
		_, _ = fmt.Fprintf(out, "<item objectid=\"%d\"/>\n", i+1)
	}
	_, _ = out.WriteString("</build>\n</model>\n")
}

// writeObject gives the colour a group of its own, since Bambu Studio keeps one
// colour for each group and does not read base materials.
func writeObject(out *bufio.Writer, s part.Solid, id, colorID int) {
	paint := s.Paint()
	_, _ = fmt.Fprintf(out, "<m:colorgroup id=\"%d\"><m:color color=\"%s%02X\"/></m:colorgroup>\n", colorID, part.Hex(paint), paint.A)
	_, _ = fmt.Fprintf(out, "<object id=\"%d\" name=\"%s\" type=\"model\" pid=\"%d\" pindex=\"0\">\n", id, part.XML(s.Name), colorID)
	writeMesh(out, s.Mesh)
	_, _ = out.WriteString("</object>\n")
}

func writeMesh(out *bufio.Writer, m *mesh.Mesh) {
	const end = "\"/>\n"
	_, _ = out.WriteString("<mesh>\n<vertices>\n")
	for _, v := range m.Vertices {
		_, _ = out.Write(append(part.AppendVertex(out.AvailableBuffer(), v, [3]string{`<vertex x="`, `" y="`, `" z="`}), end...))
	}
	_, _ = out.WriteString("</vertices>\n<triangles>\n")
	for _, t := range m.Triangles {
		_, _ = out.Write(append(part.AppendTriangle(out.AvailableBuffer(), t, 0, [3]string{`<triangle v1="`, `" v2="`, `" v3="`}), end...))
	}
	_, _ = out.WriteString("</triangles>\n</mesh>\n")
}
