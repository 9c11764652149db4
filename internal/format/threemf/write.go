// A part of several colours is one mesh, in which each body has its own vertices and a range
// of triangles in its colour. That is valid core 3MF. PrusaSlicer's settings then name each
// range as a volume with a filament. Components would not do, since PrusaSlicer makes an
// object of each. Bambu Studio and OrcaSlicer read the same settings, but only from a file
// whose Application mentions PrusaSlicer.

package threemf

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"time"

	"csg/internal/format/part"
)

const (
	writtenTypes = xml.Header + `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
%s</Types>
`
	settingsType = `<Default Extension="config" ContentType="application/xml"/>
`
	writtenRelationships = xml.Header + `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`
	writtenHead = xml.Header + `<model unit="millimeter" xml:lang="en-US"` +
		` xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"` +
		` xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">
<metadata name="Application">%s</metadata>
<resources>
`
)

type entry struct {
	name  string
	write func(*bufio.Writer)
}

// Write writes a named, coloured object for each solid, in millimetres.
func Write(w io.Writer, solids []part.Solid) error {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for _, e := range entriesFor(solids) {
		if err := writeEntry(archive, e.name, e.write); err != nil {
			return err
		}
	}
	return archive.Close()
}

func entriesFor(solids []part.Solid) []entry {
	application, moreTypes, settings := "csg", "", []entry(nil)
	if slices.ContainsFunc(solids, func(s part.Solid) bool { return len(s.Bodies) > 1 }) {
		application, moreTypes = "csg, with volumes as in PrusaSlicer", settingsType
		settings = []entry{{prusaObjects, func(out *bufio.Writer) { writeVolumes(out, solids) }}}
	}
	return append([]entry{
		{"[Content_Types].xml", func(out *bufio.Writer) { _, _ = fmt.Fprintf(out, writtenTypes, moreTypes) }},
		{"_rels/.rels", func(out *bufio.Writer) { _, _ = out.WriteString(writtenRelationships) }},
		{"3D/3dmodel.model", func(out *bufio.Writer) { writeModel(out, solids, application) }},
	}, settings...)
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
func writeModel(out *bufio.Writer, solids []part.Solid, application string) {
	_, _ = fmt.Fprintf(out, writtenHead, application)
	for i, s := range solids {
		writeObject(out, s, i+1, len(solids)+i+1)
	}
	_, _ = out.WriteString("</resources>\n<build>\n")
	for i := range solids {
		_, _ = fmt.Fprintf(out, "<item objectid=\"%d\"/>\n", i+1)
	}
	_, _ = out.WriteString("</build>\n</model>\n")
}

// writeObject gives the object's colours a group of their own, since Bambu Studio keeps one
// colour for each group and does not read base materials.
func writeObject(out *bufio.Writer, s part.Solid, id, colorID int) {
	_, _ = fmt.Fprintf(out, `<m:colorgroup id="%d">`, colorID)
	for _, b := range s.Bodies {
		_, _ = fmt.Fprintf(out, `<m:color color="%s%02X"/>`, part.Hex(b.Paint()), b.Paint().A)
	}
	_, _ = out.WriteString("</m:colorgroup>\n")
	_, _ = fmt.Fprintf(out, "<object id=\"%d\" name=\"%s\" type=\"model\" pid=\"%d\" pindex=\"0\">\n", id, part.XML(s.Name), colorID)
	writeMesh(out, s.Bodies, colorID)
	_, _ = out.WriteString("</object>\n")
}

func writeMesh(out *bufio.Writer, bodies []part.Body, colorID int) {
	end := "\"/>\n"
	_, _ = out.WriteString("<mesh>\n<vertices>\n")
	for _, b := range bodies {
		for _, v := range b.Mesh.Vertices {
			_, _ = out.Write(append(part.AppendVertex(out.AvailableBuffer(), v, [3]string{`<vertex x="`, `" y="`, `" z="`}), end...))
		}
	}
	_, _ = out.WriteString("</vertices>\n<triangles>\n")
	first := 0
	for i, b := range bodies {
		if i > 0 { // the first has the object's colour
			end = fmt.Sprintf("\" pid=\"%d\" p1=\"%d\"/>\n", colorID, i)
		}
		for _, t := range b.Mesh.Triangles {
			_, _ = out.Write(append(part.AppendTriangle(out.AvailableBuffer(), t, first, [3]string{`<triangle v1="`, `" v2="`, `" v3="`}), end...))
		}
		first += len(b.Mesh.Vertices)
	}
	_, _ = out.WriteString("</triangles>\n</mesh>\n")
}

// writeVolumes numbers the filaments from 1, in the order in which their colours come.
func writeVolumes(out *bufio.Writer, solids []part.Solid) {
	setting := func(of, key string, value any) {
		_, _ = fmt.Fprintf(out, "<metadata type=\"%s\" key=\"%s\" value=\"%v\"/>\n", of, key, value)
	}
	palette := part.Palette(solids)
	filament := func(b part.Body) int { return slices.Index(palette, b.Paint()) + 1 }
	_, _ = out.WriteString(xml.Header + "<config>\n")
	for i, s := range solids {
		_, _ = fmt.Fprintf(out, "<object id=\"%d\">\n", i+1)
		setting("object", "name", part.XML(s.Name))
		setting("object", "extruder", filament(s.Bodies[0]))
		first := 0
		for _, b := range s.Bodies {
			_, _ = fmt.Fprintf(out, "<volume firstid=\"%d\" lastid=\"%d\">\n", first, first+len(b.Mesh.Triangles)-1)
			setting("volume", "name", part.XML(s.NameOf(b)))
			setting("volume", "volume_type", "ModelPart")
			setting("volume", "extruder", filament(b))
			_, _ = out.WriteString("</volume>\n")
			first += len(b.Mesh.Triangles)
		}
		_, _ = out.WriteString("</object>\n")
	}
	_, _ = out.WriteString("</config>\n")
}
