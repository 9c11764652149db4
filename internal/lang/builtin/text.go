package builtin

import (
	"cmp"

	"csg/internal/importer"
	"csg/internal/lang/value"
	"csg/internal/typeface"
	"csg/partition"
	"csg/solid"
)

var anchors = map[value.String]float64{"left": 0, "center": 0.5, "right": 1}

var alignment = value.Type{Name: `"left", "center" or "right"`, Accepts: func(v value.Value) bool {
	name, _ := v.(value.String)
	_, known := anchors[name]
	return known
}}

var textBuiltin = &Builtin{
	Name: "text",
	Meaning: "Lines of text, the first standing on the X axis. Size is the height of a capital. The font is a file, or a name such as " +
		"\"DejaVu Sans:style=Bold\". Spacing and leading are factors on the distance between letters and between lines. See [formats](formats.md#text).",
	Example: `text("Hi", size: 12, font: "Go:style=Bold", align: "center").extrude(2)`,
	forms: takes(params{
		{Name: "text", Type: text},
		{Name: "size", Type: positive, Default: value.Number(10)},
		{Name: "font", Type: text, Default: value.String(typeface.Embedded)},
		{Name: "align", Type: alignment, Default: value.String("left")},
		{Name: "spacing", Type: positive, Default: one},
		{Name: "leading", Type: positive, Default: one},
	}, setText),
}

func setText(c call) value.Value {
	font, err := c.Files.Font(c.Caller.File(), string(c.get("font").(value.String)), typeface.Embedded)
	if hint := importer.FontHint(err); hint != "" {
		panic(value.Faultf("%v", err).WithHint(hint))
	}
	checkFile(err)
	loops, err := font.Set(typeface.Block{
		Text: string(c.get("text").(value.String)), Size: c.number("size"), Anchor: anchors[c.get("align").(value.String)],
		Spacing: c.number("spacing"), Leading: c.number("leading"), Precision: cmp.Or(c.Precision, solid.DefaultPrecision),
	})
	checkFile(err)
	for _, loop := range loops {
		c.Spend(len(loop))
		c.SpendFaces(float64(len(loop)))
	}
	return c.PrimitiveProfile(solid.FilledPolygon(partition.NonZero, loops...))
}
