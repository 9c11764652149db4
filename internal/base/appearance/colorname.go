package appearance

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"strings"

	"golang.org/x/image/colornames"
)

// ParseColor reads one of the ColorNames, #rgb, #rgba, #rrggbb or #rrggbbaa, in any letter case.
func ParseColor(text string) (c color.NRGBA, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if digits, isHex := strings.CutPrefix(text, "#"); isHex {
		return parseHex(digits)
	}
	named, ok := colornames.Map[text]
	return color.NRGBA(named), ok
}

// ColorNames returns the colour names of SVG, in order. Do not change the slice.
func ColorNames() []string { return colornames.Names }

func parseHex(digits string) (c color.NRGBA, ok bool) {
	if len(digits) <= 4 {
		var doubled []rune
		for _, digit := range digits {
			doubled = append(doubled, digit, digit)
		}
		digits = string(doubled)
	}
	b, err := hex.DecodeString(digits)
	if err != nil || len(b) < 3 || len(b) > 4 {
		return c, false
	}
	b = append(b, 0xFF)
	return color.NRGBA{R: b[0], G: b[1], B: b[2], A: b[3]}, true
}

// Hex formats a colour as #rrggbb, with its alpha after that unless it is opaque. The zero
// colour gives "".
func Hex(c color.NRGBA) string {
	switch {
	case c == color.NRGBA{}:
		return ""
	case c.A == 0xFF:
		return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
	}
	return fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
}

// ColorName returns the first name that a colour has, or else Hex.
func ColorName(c color.NRGBA) string {
	for _, name := range ColorNames() {
		if named, _ := ParseColor(name); named == c {
			return name
		}
	}
	return Hex(c)
}

// HasSameRGB reports whether a and b are colours that differ at most in their alpha.
func HasSameRGB(a, b color.NRGBA) bool {
	return a != color.NRGBA{} && a.R == b.R && a.G == b.G && a.B == b.B
}
