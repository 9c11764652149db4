package dxffile

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"csg/geom"
	"csg/internal/diag"
	"csg/internal/drawing"
	"csg/internal/textfile"
)

// A group is a code and its value, which take a line each.
type group struct {
	code   int
	text   string
	number float64 // if the code stands for one
}

// An entity is the groups from one of code 0 to the next.
type entity struct {
	kind     string
	at       int
	groups   []group
	children []*entity // a polyline's vertices, or a block's entities
	open     bool      // the block is being drawn, so inserting it is circular
}

func (e *entity) find(code int) (group, bool) {
	for _, g := range e.groups {
		if g.code == code {
			return g, true
		}
	}
	return group{}, false
}

func (e *entity) text(code int) string {
	g, _ := e.find(code)
	return g.text
}

func (e *entity) number(code int, otherwise float64) float64 {
	if g, ok := e.find(code); ok {
		return g.number
	}
	return otherwise
}

func (e *entity) hasFlag(bits int) bool { return int(e.number(70, 0))&bits != 0 }

// point takes the code of x. That of y is 10 more.
func (e *entity) point(code int) geom.Vec2 { return geom.V2(e.number(code, 0), e.number(code+10, 0)) }

func (e *entity) numbers(code int) (numbers []float64) {
	for _, g := range e.groups {
		if g.code == code {
			numbers = append(numbers, g.number)
		}
	}
	return numbers
}

// A document is a parsed file, and the state of drawing it.
type document struct {
	path, text string
	at         int // how far the text has been read
	units      int
	entities   []*entity
	blocks     map[string]*entity // by their names in upper case, as are
	hidden     map[string]bool    // the layers that are off or frozen
	budget     drawing.Budget
	leftOut    drawing.Omissions
	depth      int
	fault      error // the first
}

const binaryMark = "AutoCAD Binary DXF"

// Is reports whether a text begins as a DXF file does.
func Is(head string) bool {
	d := document{text: strings.TrimSpace(head)}
	for range 1000 {
		code, _ := d.line()
		if value, _ := d.line(); code != "999" { // a comment
			return code == "0" && strings.EqualFold(value, "SECTION") || code == binaryMark
		}
	}
	return false
}

func parse(path string, data []byte) (*document, error) {
	if bytes.HasPrefix(data, []byte(binaryMark)) {
		return nil, diag.InFile(path, "binary DXF cannot be read", "save the drawing as ASCII DXF")
	}
	d := &document{path: path, text: textfile.Decode(data), blocks: map[string]*entity{}, hidden: map[string]bool{}, leftOut: drawing.Omissions{}}
	d.readSections(d.records())
	return d, d.fault
}

func (d *document) fail(at int, format string, arguments ...any) {
	if d.fault == nil {
		d.fault = diag.Diagnostic{Place: diag.At(d.path, d.text, at, min(at+1, len(d.text))), Message: fmt.Sprintf(format, arguments...)}
	}
}

func (d *document) line() (text string, at int) {
	at = d.at
	text, _, _ = strings.Cut(d.text[at:], "\n")
	d.at = min(at+len(text)+1, len(d.text))
	return strings.TrimSpace(text), at
}

// records returns everything up to EOF, section marks included.
func (d *document) records() (records []*entity) {
	for d.fault == nil && d.at < len(d.text) {
		code, at := d.line()
		if code == "" {
			continue
		}
		g := d.group(code, at)
		if g.code == 0 && strings.EqualFold(g.text, "EOF") {
			break
		} else if g.code == 0 {
			records = append(records, &entity{kind: strings.ToUpper(g.text), at: at})
		} else if n := len(records); n > 0 {
			records[n-1].groups = append(records[n-1].groups, g)
		}
	}
	return records
}

const cutShort = "the file is cut short: it ends inside a section"

func (d *document) group(code string, at int) (g group) {
	var err error
	if g.code, err = strconv.Atoi(code); err != nil {
		d.fail(at, "expected a group code, found %.20q", code)
	} else if d.at == len(d.text) {
		d.fail(at, cutShort)
	}
	if g.text, at = d.line(); isNumeric(g.code) {
		g.number, err = strconv.ParseFloat(strings.Replace(g.text, ",", ".", 1), 64) // some programs follow the locale
		if err != nil || math.IsNaN(g.number) || math.IsInf(g.number, 0) {
			d.fail(at, "expected a number for group %d, found %.20q", g.code, g.text)
		}
	}
	return g
}

func isNumeric(code int) bool { return 10 <= code && code <= 79 || 210 <= code && code <= 239 }

func (d *document) readSections(records []*entity) {
	start, sections := -1, 0
	for i, r := range records {
		if r.kind == "SECTION" && start < 0 {
			start = i
		} else if r.kind == "ENDSEC" && start >= 0 {
			d.readSection(records[start], records[start+1:i])
			start, sections = -1, sections+1
		} else if r.kind == "SECTION" {
			d.fail(r.at, "a section begins before the last one has ended")
		}
	}
	if start >= 0 {
		d.fail(len(strings.TrimRight(d.text, "\n")), cutShort)
	} else if sections == 0 {
		d.fail(0, "this is not a DXF drawing: it has no sections")
	}
}

func (d *document) readSection(head *entity, records []*entity) {
	switch strings.ToUpper(head.text(2)) {
	case "HEADER":
		for i, g := range head.groups[1:] {
			if strings.EqualFold(head.groups[i].text, "$INSUNITS") {
				d.units = int(g.number)
			}
		}
	case "TABLES":
		for _, r := range records {
			if r.kind == "LAYER" {
				d.hidden[strings.ToUpper(r.text(2))] = r.hasFlag(1) || r.number(62, 0) < 0
			}
		}
	case "BLOCKS":
		for _, block := range nest(nest(records, "POLYLINE", "SEQEND"), "BLOCK", "ENDBLK") {
			d.blocks[strings.ToUpper(block.text(2))] = block
		}
	case "ENTITIES":
		d.entities = append(d.entities, nest(records, "POLYLINE", "SEQEND")...)
	}
}

// nest moves the records between an opener and its closer into the opener.
func nest(records []*entity, opener, closer string) (nested []*entity) {
	var parent *entity
	for _, r := range records {
		switch {
		case r.kind == closer:
			parent = nil
		case r.kind == opener:
			nested, parent = append(nested, r), r
		case parent != nil && (opener == "BLOCK" || r.kind == "VERTEX"):
			parent.children = append(parent.children, r)
		default:
			nested = append(nested, r)
		}
	}
	return nested
}

// require fails unless an entity has all these groups.
func (d *document) require(e *entity, codes ...int) {
	for _, code := range codes {
		if _, ok := e.find(code); !ok {
			d.fail(e.at, "%s lacks group %d", e.kind, code)
		}
	}
}

// points returns all those whose x has this code.
func (d *document) points(e *entity, code int) (points []geom.Vec2) {
	xs, ys := e.numbers(code), e.numbers(code+10)
	if len(xs) != len(ys) {
		d.fail(e.at, "%s has %d x but %d y coordinates", e.kind, len(xs), len(ys))
		return nil
	}
	for i := range xs {
		points = append(points, geom.V2(xs[i], ys[i]))
	}
	return points
}

// withBlock calls draw with what an INSERT names, unless that could run away.
func (d *document) withBlock(insert *entity, draw func(block *entity)) {
	name := insert.text(2)
	switch block := d.blocks[strings.ToUpper(name)]; {
	case block == nil:
		d.fail(insert.at, "there is no block %.40q", name)
	case block.open:
		d.fail(insert.at, "block %.40q is inserted into itself", name)
	case d.depth >= drawing.MaxDepth:
		d.fail(insert.at, "blocks are nested more than %d deep", drawing.MaxDepth)
	default:
		block.open, d.depth = true, d.depth+1
		draw(block)
		block.open, d.depth = false, d.depth-1
	}
}

// afford charges for work on an entity, and reports whether all is still well.
func (d *document) afford(e *entity, count float64) bool {
	if !d.budget.Spend(count) {
		d.fail(e.at, "%v", drawing.ErrTooLarge)
	}
	return d.fault == nil
}

// weight is what reading an entity costs, in points.
func (e *entity) weight() float64 { return float64(1 + len(e.groups)/8 + len(e.children)) }

// placed returns the images of an entity's points.
func (d *document) placed(e *entity, m geom.Affine, points []geom.Vec2) []geom.Vec2 {
	if points = drawing.Placed(m, points); !drawing.InRange(points) {
		d.fail(e.at, "the coordinates of %s are too large", e.kind)
	}
	if !d.afford(e, 0) {
		return nil
	}
	return points
}
