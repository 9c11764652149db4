package viewer

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

const customizable = `/* [Size] */
size = [20, 10]; // [1:50]
height = 5; // [5:Low, 8:High]
/* [Text] */
label = "A"; // 3
echo(label);
cube([size.x, size.y, height]);
`

func TestCustomizerControls(t *testing.T) {
	p := newTabOf(t, "part.scad", customizable)
	p.awaitText("params", "LowHigh")
	if got := evaluate[string](p, `[...document.querySelectorAll("#params details")].map((d) => d.firstChild.textContent + d.open).join()`); got != "Sizetrue,Textfalse" {
		t.Errorf("the groups are %s", got)
	}
	p.press("#param-height", kb.ArrowDown)
	p.awaitText("size", "20 × 10 × 8 mm")
	p.press(`[aria-label="size 2"]`, kb.ArrowUp+kb.Tab)
	p.awaitText("size", "20 × 11 × 8 mm")
	p.press("#params details:last-child summary", kb.Enter)
	p.press("#param-label", kb.End+"1234"+kb.Tab)
	p.awaitText("output", `ECHO: "A12"`)

	t.Log("an edit that removes the vector gives up its value, and keeps the others")
	p.save("height = 5;\nlabel = \"\";\ncube(height);")
	p.awaitText("size", "8 × 8 × 8 mm")
	p.awaitText("output", "size = [20 11] was given up")
}
