package builtin

import (
	"cmp"

	"csg/internal/format/importer"
	"csg/internal/format/typeface"
	"csg/internal/lang/value"
	"csg/partition"
	"csg/solid"
)

var anchors = map[string]float64{"left": 0, "center": 0.5, "right": 1}

var textBuiltin = &Builtin{
	Name: "text",
	Meaning: "Lines of text, the first standing on the X axis. Size is the height of a capital. The font is a file, or a name such as " +
		"\"DejaVu Sans:style=Bold\". Spacing and leading are factors on the distance between letters and between lines. See [formats](formats.md#text).",
	Example: `text("Hi", size: 12, font: "Go:style=Bold", align: "center").extrude(2)`,
	forms: takes(params{
		{Name: "text", Type: text},
		{Name: "size", Type: positive, Default: value.Number(10)},
		{Name: "font", Type: text, Default: value.String(typeface.Embedded)},
		{Name: "align", Type: keyOf(`"left", "center" or "right"`, anchors), Default: value.String("left")},
		{Name: "spacing", Type: positive, Default: one},
		{Name: "leading", Type: positive, Default: one},
	}, setText),
}

func setText(c call) value.Value {
	const stepsPerText = 500
	c.Spend(stepsPerText)
	font, err := c.Files.Font(c.Caller.File(), c.text("font"), typeface.Embedded)
	if hint := importer.FontHint(err); hint != "" {
		panic(value.Faultf("%v", err).WithHint(hint))
	}
	checkFile(err)
	loops, err := font.Set(typeface.Block{
		Text: c.text("text"), Size: c.number("size"), Anchor: anchors[c.text("align")],
		Spacing: c.number("spacing"), Leading: c.number("leading"), Precision: cmp.Or(c.Precision, solid.DefaultPrecision),
	})
	checkFile(err)
	c.spendOutlines(loops)
	return c.PrimitiveProfile(solid.FilledPolygon(partition.NonZero, loops...))
}
