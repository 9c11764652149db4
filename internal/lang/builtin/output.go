package builtin

import (
	"cmp"
	"image/color"
	"io"
	"math"
	"strings"

	"csg/internal/base/appearance"
	"csg/internal/base/diag"
	"csg/internal/lang/value"
)

var fraction = numberThat("a number from 0 to 1", func(n value.Number) bool { return 0 <= n && n <= 1 })

var output = Group{"Colour and printing", []*Builtin{
	{
		Name:    "color",
		Meaning: `All of the shape in a colour: an SVG name or "#rrggbb", with alpha from 0 (clear) to 1. In a union the later colour wins, so one part can have [several](colors.md).`,
		Example: `box(8, 8, 8).color("steelblue", alpha: 0.5)`,
		forms:   takes(params{receiver, {Name: "name", Type: text}, {Name: "alpha", Type: fraction, Optional: true}}, paint),
	},
	{
		Name:    "print",
		Meaning: "Writes the values on one line, with spaces between them.",
		Example: `print("size:", box(2, 4, 6).size)`,
		forms:   takes(params{{Name: "values", Rest: true, Default: value.List{}}}, printLine),
	},
}}

// color returns the colour that an argument names.
func (c call) color(name string) color.NRGBA {
	rgba, ok := appearance.ParseColor(c.text(name))
	if !ok {
		hint := cmp.Or(diag.DidYouMean(c.text(name), appearance.ColorNames()), `write a name such as "steelblue", or "#rrggbb"`)
		panic(value.Faultf("unknown colour %s", value.Brief(c.get(name))).WithHint(hint))
	}
	return rgba
}

func paint(c call) value.Value {
	rgba := c.color("name")
	if c.get("alpha") != nil {
		rgba.A = uint8(math.Round(math.MaxUint8 * c.number("alpha")))
	}
	return c.Paint(c.shape(), rgba)
}

func printLine(c call) value.Value {
	const stepsPerWrite = 100
	var words []string
	for _, v := range c.list("values") {
		word := c.Text(v)
		c.Spend(len(word))
		words = append(words, word)
	}
	c.Spend(stepsPerWrite)
	_, err := io.WriteString(c.Output, strings.Join(words, " ")+"\n")
	value.Check(err)
	return value.None{}
}
