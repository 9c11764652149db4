package builtin

import (
	"csg/internal/importer"
	"csg/internal/lang/value"
)

var files = Group{"Files", []*Builtin{
	{
		Name:    "import",
		Meaning: "The solid in a mesh file, or the profile in a drawing, in millimetres. The path is relative to the script that holds it. A layer picks that one of a DXF. See [formats](formats.md).",
		Example: `import("bracket.stl").centered()`,
		forms:   takes(params{{Name: "file", Type: text}, {Name: "layer", Type: text, Default: value.String("")}}, importFile),
	},
	heightmapBuiltin,
}}

func importFile(c call) value.Value {
	return c.imported(importer.Request{Path: c.path("file"), Precision: c.Precision, Layer: string(c.get("layer").(value.String))})
}

func (c call) imported(request importer.Request) value.Value {
	shape, err := c.Files.Import(c.Context, request)
	checkFile(err)
	c.warn(shape.Warnings...)
	if shape.IsFlat {
		return c.PrimitiveProfile(shape.Profile)
	}
	return c.Primitive(shape.Solid)
}

// path returns where the file is that an argument names.
func (c call) path(name string) string {
	return importer.Resolve(c.Caller.File(), string(c.get(name).(value.String)))
}

func (c call) warn(messages ...string) { c.Files.Warn(c.Caller.Place, messages...) }

// checkFile stops the run at an error in a file that the call names.
func checkFile(err error) {
	if err != nil {
		message, hint := importer.Explain(err)
		panic(&value.Fault{Message: message, Hint: hint, Cause: err})
	}
}
