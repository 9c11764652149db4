package appearance

import (
	"encoding/hex"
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
