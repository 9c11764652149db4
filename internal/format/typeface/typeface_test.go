package typeface

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/gofont/gomonobolditalic"
	"golang.org/x/image/font/gofont/goregular"

	"csg/geom"
	"csg/internal/shape/outline"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestSearch(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("CSG_FONT_PATH", folder)
	files := map[string][]byte{
		"GoMono-Bold.ttf": gomonobold.TTF, "deep/er/x.TTF": gomono.TTF, "y.otf": gomonobolditalic.TTF, "GoMono-Broken.ttf": gomono.TTF[:900],
	}
	for name, data := range files {
		path := filepath.Join(folder, name)
		must(0, os.MkdirAll(filepath.Dir(path), 0o755))
		must(0, os.WriteFile(path, data, 0o644))
	}
	for pattern, data := range map[string][]byte{
		"": goregular.TTF, "Go Mono": gomono.TTF, "gomono:style=Regular": gomono.TTF, "Go Mono:style=Bold": gomonobold.TTF,
		"Go Mono Bold": gomonobold.TTF, "Go Mono:oblique:bold": gomonobolditalic.TTF,
	} {
		got, err := new(Library).Find(pattern, Embedded)
		if err != nil || got.face.Describe() != must(Parse(data)).face.Describe() {
			t.Errorf("%q gave the wrong font, error %v", pattern, err)
		}
	}
	_, err := new(Library).Find("Arial", Embedded)
	wantError(t, err, `"Arial" is not installed`)
	_, err = new(Library).Find("Go Mono:style=Thin", Embedded)
	wantError(t, err, `no style "Thin", only Bold, Bold Italic, Regular`)
}

// withTable returns the embedded font with one more table.
func withTable(tag string, words ...uint16) *Font {
	loader := must(opentype.NewLoader(bytes.NewReader(goregular.TTF)))
	list := []opentype.Table{{Tag: opentype.MustNewTag(tag), Content: must(binary.Append(nil, binary.BigEndian, words))}}
	for _, tag := range loader.Tables() {
		list = append(list, opentype.Table{Tag: tag, Content: must(loader.RawTable(tag))})
	}
	slices.SortFunc(list, func(a, b opentype.Table) int { return int(a.Tag) - int(b.Tag) })
	return must(Parse(opentype.WriteTTF(list)))
}

func glyphID(r rune) uint16 {
	id, _ := must(Parse(goregular.TTF)).face.NominalGlyph(r)
	return uint16(id)
}

func inkOf(f *Font, b Block) geom.Box {
	b.Size, b.Spacing, b.Leading, b.Precision = 10, max(b.Spacing, 1), max(b.Leading, 1), 0.01
	var points []geom.Vec
	for _, p := range slices.Concat(must(f.Set(b))...) {
		points = append(points, geom.V(p.X, p.Y, 0))
	}
	return geom.BoxOf(points...)
}

func TestKerning(t *testing.T) {
	const closer = 256 // of 2048 units
	plain, kerned := must(Parse(goregular.TTF)), withTable("kern", 0, 1, 0, 20, 1, 1, 6, 0, 0, glyphID('A'), glyphID('V'), 0x10000-closer)
	got := inkOf(plain, Block{Text: "AV"}).Max.X - inkOf(kerned, Block{Text: "AV"}).Max.X
	if want := 10 / plain.capitalHeight() / 8; math.Abs(got-want) > 1e-9 {
		t.Errorf("V moved by %v, want %v", got, want)
	}
}

func TestLigature(t *testing.T) {
	f := withTable("GSUB", 1, 0, 10, 30, 44,
		1, 'D'<<8|'F', 'L'<<8|'T', 8, 4, 0, 0, 0xffff, 1, 0, // the default script has
		1, 'l'<<8|'i', 'g'<<8|'a', 8, 0, 1, 0, // one feature, whose
		1, 4, 4, 0, 1, 8, 1, 8, 1, 14, 1, 1, glyphID('f'), 1, 4, glyphID('W'), 2, glyphID('i')) // lookup makes W of fi
	if got, want := inkOf(f, Block{Text: "fi"}), inkOf(f, Block{Text: "W"}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLayout(t *testing.T) {
	f := must(Parse(goregular.TTF))
	h, pair := inkOf(f, Block{Text: "H"}), inkOf(f, Block{Text: "HH"})
	advance, line := pair.Max.X-h.Max.X, inkOf(f, Block{Text: "H\r\nH"}).Min.Y
	for what, values := range map[string][2]float64{
		"capital":  {h.Max.Y, 10},
		"baseline": {h.Min.Y, 0},
		"right":    {inkOf(f, Block{Text: "HH", Anchor: 1, Spacing: 2}).Max.X, h.Max.X - advance},
		"centre":   {inkOf(f, Block{Text: "H\nHH", Anchor: 0.5}).Max.X, h.Max.X},
		"spacing":  {inkOf(f, Block{Text: "HH", Spacing: 2}).Max.X, h.Max.X + 2*advance},
		"leading":  {inkOf(f, Block{Text: "H\n\nH", Leading: 1.5}).Min.Y, 3 * line},
		"accent":   {inkOf(f, Block{Text: "A\u030a"}).Max.Y, inkOf(f, Block{Text: "Å"}).Max.Y},
	} {
		if math.Abs(values[0]-values[1]) > 1e-9 || line > -12 {
			t.Errorf("%s: got %v, want %v, with lines %v apart", what, values[0], values[1], -line)
		}
	}
}

func TestRunsAreOrderedFromTheLeft(t *testing.T) {
	for line, want := range map[string]string{
		"ab אב 12 גד cd": "ltr[ab ]rtl[ גד]ltr[12]rtl[אב ]ltr[ cd]",
		"אב ab":          "ltr[ab]rtl[אב ]",
		"ab жд":          "ltr[ab ]ltr[жд]",
	} {
		var got string
		for _, run := range runsOf(line) {
			got += run.Direction + "[" + run.Text + "]"
		}
		if got != want {
			t.Errorf("%s: got %+q, want %+q", line, got, want)
		}
	}
}

func TestPrecision(t *testing.T) {
	arch := Glyph{contours: [][]Curve{{{geom.V2(1, 0), geom.V2(0, 2), geom.V2(-1, 0)}}}}
	for _, precision := range []float64{0.1, 0.001} {
		lost := 4.0/3 - outline.Area(arch.Outlines(geom.Vec2{}, 1, Within(precision))[0])
		if lost > 2*precision || lost < precision/2 {
			t.Errorf("at %v, the area is short by %v", precision, lost)
		}
	}
}

func TestRefusals(t *testing.T) {
	f := must(Parse(goregular.TTF))
	for want, b := range map[string]Block{
		`"Go" has no glyph for "中" (U+4E2D)`: {Text: "a中", Size: 1, Precision: 1},
		"too long":                           {Text: strings.Repeat("a\n", maxLength)},
		"corners":                            {Text: "O", Size: 1e15, Precision: 0.01},
	} {
		_, err := f.Set(b)
		wantError(t, err, want)
	}
	for data, want := range map[string]string{
		"": "cut short", string(goregular.TTF[:5000]): "cut short", "ttcf\x00\x01\x00\x00\xff\xff\xff\xff": "cut short",
		"true\xff\xff and so on": "65535 tables",
		"<!DOCTYPE html>":        "not a TrueType", "wOF2 and so on": "web fonts",
	} {
		_, err := Parse([]byte(data))
		wantError(t, err, want)
	}
}

// withGlyph returns the embedded font with other data at the start of its "@", whose id is passed.
func withGlyph(data func(id byte) []byte) []byte {
	loader := must(opentype.NewLoader(bytes.NewReader(goregular.TTF)))
	id, _ := must(Parse(goregular.TTF)).face.NominalGlyph('@')
	start := bytes.Index(goregular.TTF, table(loader, "glyf")) + 2*int(binary.BigEndian.Uint16(table(loader, "loca")[2*id:]))
	changed := slices.Clone(goregular.TTF)
	copy(changed[start:], data(byte(id)))
	return changed
}

func TestAGlyphThatContainsItselfIsRefused(t *testing.T) {
	composite := func(piece byte) []byte { return []byte{0xFF, 0xFF, 0, 0, 0, 0, 0, 9, 0, 9, 0, 2, 0, piece, 1, 1} }
	_, err := Parse(withGlyph(composite))
	wantError(t, err, "contains itself")
	if _, err := Parse(withGlyph(func(id byte) []byte { return composite(id + 1) })); err != nil {
		t.Errorf("one that contains another gives %v", err)
	}
}

func TestDamageNeverPanics(t *testing.T) {
	random, refused := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		data := slices.Clone(goregular.TTF)
		for range 20 {
			data[random.IntN(200<<random.IntN(10))] = byte(random.Uint32())
		}
		f, err := Parse(data)
		if err == nil {
			_, err = f.Set(Block{Text: "Hamburg Åé", Size: 10, Spacing: 1, Precision: 0.1})
		}
		if err != nil {
			refused++
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func FuzzFont(f *testing.F) {
	f.Add(goregular.TTF, "Ag\n\u05d0\t1")
	f.Add([]byte("ttcf\x00\x01\x00\x00\x00\x00\x00\x01\x00\x00\x00\x10OTTO\x00\x00"), "Go:style=Bold")
	f.Fuzz(func(t *testing.T, data []byte, text string) {
		parseName(text)
		font, err := Parse(data)
		if err != nil {
			return
		}
		outlines, _ := font.Set(Block{Text: text, Size: 10, Spacing: 1, Leading: 1, Precision: 0.1})
		for _, p := range slices.Concat(outlines...) {
			if math.IsNaN(p.X + p.Y) {
				t.Fatalf("a corner is at %v", p)
			}
		}
	})
}
