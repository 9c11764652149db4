package typeface

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"csg/geom"
)

const (
	maxLength  = 10_000    // characters in one text
	maxCorners = 1_000_000 // so that a huge size or a tiny precision cannot fill the memory
)

var (
	errTooLong        = fmt.Errorf("the text is too long: the limit is %d characters", maxLength)
	errTooManyCorners = fmt.Errorf("the text needs more than %d corners in this font, size and precision", maxCorners)
)

// A Run is text in one script and direction. What is left empty is guessed.
type Run struct {
	Text      string
	Direction string // "ltr", "rtl", "ttb" or "btt", of which the first letter counts
	Script    string // such as "Arab"
	Language  string // such as "ar"
}

// IsVertical reports whether the run goes down or up.
func (r Run) IsVertical() bool {
	return r.direction() == harfbuzz.TopToBottom || r.direction() == harfbuzz.BottomToTop
}

func (r Run) direction() harfbuzz.Direction {
	for i, letter := range []string{"l", "r", "t", "b"} {
		if strings.HasPrefix(strings.ToLower(r.Direction), letter) {
			return harfbuzz.LeftToRight + harfbuzz.Direction(i)
		}
	}
	return 0
}

// Shape returns the glyphs of a run, from the left or the top, with kerning,
// ligatures, joining and marks.
func (f *Font) Shape(run Run) (glyphs []Glyph, err error) {
	defer recoverFontError(&err)
	text := []rune(run.Text)
	if len(text) > maxLength {
		return nil, errTooLong
	}
	buffer, corners := f.shaped(text, run), 0.0
	for i, info := range buffer.Info {
		g := f.glyph(info.Glyph, buffer.Pos[i])
		if info.Glyph == 0 {
			g.missing = text[info.Cluster : info.Cluster+1]
		}
		if run.IsVertical() && f.cellHeight > 0 {
			g.centreInCell(f.cellHeight)
		}
		glyphs = append(glyphs, g)
		if corners += Corners(glyphs[i:], func(Curve) float64 { return 1 }); corners > maxCorners {
			return nil, errTooManyCorners
		}
	}
	return glyphs, nil
}

func (f *Font) shaped(text []rune, run Run) *harfbuzz.Buffer {
	buffer := harfbuzz.NewBuffer()
	buffer.ClusterLevel = harfbuzz.Characters // so that a missing accent is not blamed on its letter
	buffer.AddRunes(text, 0, len(text))
	buffer.Props = harfbuzz.SegmentProperties{Direction: run.direction(), Language: language.NewLanguage(run.Language)}
	buffer.Props.Script, _ = language.ParseScript(run.Script)
	if run.Language == "" {
		buffer.Props.Language = "und" // the guess would depend on the user's locale
	}
	buffer.GuessSegmentProperties()
	buffer.Shape(f.shaper, nil)
	return buffer
}

// centreInCell sets a glyph of a horizontal font into a column, as FreeType does.
func (g *Glyph) centreInCell(height float64) {
	if g.Advance.Y != 0 {
		g.Advance = geom.V2(0, -height)
		g.Offset.Y = -(height + g.Min.Y + g.Max.Y) / 2
	}
}

// CheckMissing returns an error that names the characters for which the font has no
// glyph, or nil.
func (f *Font) CheckMissing(glyphs []Glyph) error {
	const mostNamed = 5
	var names []string
	for _, g := range glyphs {
		for _, r := range g.missing {
			if name := fmt.Sprintf("%q (%U)", string(r), r); len(names) < mostNamed && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if names == nil {
		return nil
	}
	return fmt.Errorf("the font %q has no glyph for %s", f.Name, strings.Join(names, ", "))
}
