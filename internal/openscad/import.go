package openscad

import (
	"csg/geom"
	"csg/internal/format/importer"
	"csg/internal/shape/outline"
)

func importFile(c *call) shape {
	imported := c.imported()
	if !c.flag("center") || imported.isBlank() {
		return imported
	}
	if !imported.isFlat() {
		box, err := imported.solid.Bounds(c.ctx)
		c.check(err)
		return shape{solid: imported.solid.Move(box.Center().Neg())}
	}
	box, err := imported.profile.Bounds(c.ctx)
	if !c.check(err) || box.IsEmpty() {
		return shape{}
	}
	return shape{profile: imported.profile.Move(outline.Drop(box.Center().Neg()))}
}

func (c *call) imported() shape {
	var origin [2]float64
	c.value("origin").numbers(origin[:], 2)
	request := importer.Request{Path: c.path("file"), IgnoreUnits: true, Layer: c.text("layer"), OpenSCAD: importer.OpenSCAD{
		Fineness: resolutionOf(c), Origin: geom.V2(origin[0], origin[1]), ID: c.text("id"),
		Scale: sizeOr(c.pair("scale").X, 1), DPI: sizeOr(c.number("dpi", 0), 72),
	}}
	if request.Path == "" || c.failed() {
		return shape{}
	}
	imported, err := c.files.Import(c.ctx, request)
	c.checkFile(err)
	c.warn(imported.Warnings...)
	return shape{solid: imported.Solid, profile: imported.Profile}
}

func sizeOr(x, otherwise float64) float64 {
	if isSize(x) {
		return x
	}
	return otherwise
}

// useFileAsChildren puts the drawing that an extrusion names in place of its children.
func (c *call) useFileAsChildren() {
	if c.text("file") != "" {
		c.children = shapes{c.imported()}
	}
}

// Sides and CurveSteps make a resolution an importer.Fineness.
func (r resolution) Sides(radius float64) float64 { return r.sides(radius) }

func (r resolution) CurveSteps() float64 { return r.count }

// path returns where the file is that an argument names, or "" if it names none.
func (c *call) path(name string) string {
	if c.text(name) == "" {
		c.reject("it names no file")
		return ""
	}
	return importer.Resolve(c.reader.file(), c.text(name))
}

// checkFile rejects the node if there is an error in a file that it names.
func (c *call) checkFile(err error) bool {
	if err != nil {
		c.reader.rejectNode(importer.Explain(err))
	}
	return err == nil
}
