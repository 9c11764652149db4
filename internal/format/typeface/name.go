package typeface

import (
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// A name is a family and a style, as someone wrote them.
type name struct{ family, style string }

// parseName reads "Family", "Family:style=Bold Italic" or "Family:bold:italic".
func parseName(pattern string) name {
	parts := strings.Split(strings.ReplaceAll(pattern, `\`, ""), ":")
	var words []string
	for _, part := range parts[1:] {
		property, value, named := strings.Cut(part, "=")
		if !named {
			words = append(words, part)
		} else if slices.Contains([]string{"style", "weight", "slant", "width"}, normalize(property)) {
			first, _, _ := strings.Cut(value, ",") // the rest are translations
			words = append(words, first)
		}
	}
	return name{strings.TrimSpace(parts[0]), strings.Join(words, " ")}
}

// namesOf returns the names of a font: the old one, whose family has at most
// four styles, the typographic one, and the full one.
func namesOf(loader *opentype.Loader) []name {
	const family, style, full, typographicFamily, typographicStyle = 1, 2, 4, 16, 17
	t, _, err := tables.ParseName(table(loader, "name"))
	if err != nil {
		return nil
	}
	names := []name{{t.Name(family), t.Name(style)}}
	if typographic := (name{t.Name(typographicFamily), t.Name(typographicStyle)}); typographic.family != "" && typographic.style != "" {
		names = append(names, typographic)
	}
	return append(names, name{t.Name(full), ""})
}

// normalize keeps only letters and digits, in lower case.
func normalize(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// styleKey is the same for all spellings of a style, and "" for the plain one.
func (n name) styleKey() string {
	key := strings.NewReplacer("regular", "", "normal", "", "book", "", "roman", "", "oblique", "italic").Replace(normalize(n.style))
	if before, after, slanted := strings.Cut(key, "italic"); slanted {
		return before + after + "italic"
	}
	return key
}

// substitute returns the free family that takes the place of a common one, or "".
// The Liberation fonts have the widths of those that they replace.
func substitute(family string) string {
	switch normalize(family) {
	case "arial", "helvetica":
		return "Liberation Sans"
	case "timesnewroman", "times":
		return "Liberation Serif"
	case "couriernew", "courier":
		return "Liberation Mono"
	case "sans", "sansserif":
		return "DejaVu Sans"
	case "serif":
		return "DejaVu Serif"
	case "mono", "monospace":
		return "DejaVu Sans Mono"
	}
	return ""
}
