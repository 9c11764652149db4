package svgfile

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"regexp"
	"strings"
	"sync"

	"csg/internal/diag"
	"csg/internal/drawing"
	"csg/internal/textfile"
)

// An element is a node of the document.
type element struct {
	name       string // "" outside SVG's namespace
	attributes map[string]string
	declared   map[string]string // by style sheets and the style attribute
	text       []byte            // of a style sheet
	parent     *element
	children   []*element
	at, length int  // of the start tag in the file
	open       bool // it is being drawn, so a reference to it is circular
}

// property returns the element's own value, by the cascade.
func (e *element) property(name string) string {
	if value, ok := e.declared[name]; ok {
		return value
	}
	return strings.TrimSpace(e.attributes[name])
}

// keyword is property for a value whose letter case means nothing.
func (e *element) keyword(name string) string { return strings.ToLower(e.property(name)) }

// A document is a parsed file, and the state of drawing it.
type document struct {
	path, text string
	elements   []*element // in the file's order, so the root is first
	byID       map[string]*element
	budget     drawing.Budget
	leftOut    drawing.Omissions
	depth      int
	fault      error // the first
}

func parse(path string, data []byte) (*document, error) {
	d := &document{path: path, text: textfile.Decode(data), byID: map[string]*element{}, leftOut: drawing.Omissions{}}
	if d.readElements(); d.fault != nil {
		return nil, d.fault
	}
	if root := d.elements[0]; root.name != "svg" {
		d.fail(root, "this is not an SVG drawing: its outermost element must be <svg>")
	}
	d.applyStyles()
	return d, d.fault
}

func (d *document) fail(e *element, format string, arguments ...any) {
	d.failAt(e.at, fmt.Sprintf(format, arguments...))
}

func (d *document) failAt(at int, message string) {
	if at = min(at, len(d.text)); d.fault == nil {
		d.fault = diag.Diagnostic{Place: diag.At(d.path, d.text, at, min(at+1, len(d.text))), Message: message}
	}
}

func (d *document) readElements() {
	decoder := xml.NewDecoder(strings.NewReader(d.text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var current *element
	for d.fault == nil && (current != nil || len(d.elements) == 0) {
		at := int(decoder.InputOffset())
		token, err := decoder.Token()
		switch t := token.(type) {
		case xml.Directive:
			decoder.Entity = d.entities(string(t), at)
		case xml.StartElement:
			current = d.add(t, current, at, int(decoder.InputOffset()))
		case xml.EndElement:
			current, d.depth = current.parent, d.depth-1
		case xml.CharData:
			if current != nil && current.name == "style" {
				current.text = append(current.text, t...)
			}
		case nil:
			d.failAt(int(decoder.InputOffset()), xmlProblem(err))
		}
	}
}

func xmlProblem(err error) string {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case errors.Is(err, io.EOF), ok && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return "the file is cut short: it ends before </svg>"
	case ok:
		return "damaged XML: " + syntax.Msg
	}
	return err.Error()
}

func (d *document) add(tag xml.StartElement, parent *element, from, to int) *element {
	e := &element{attributes: map[string]string{}, parent: parent, at: from, length: to - from}
	if tag.Name.Space == "" || tag.Name.Space == "http://www.w3.org/2000/svg" {
		e.name = tag.Name.Local
	}
	for _, a := range tag.Attr {
		if name := a.Name.Local; a.Name.Space == "" || name == "href" && e.attributes[name] == "" {
			e.attributes[name] = a.Value
		} else if strings.Contains(a.Name.Space, "inkscape") {
			e.attributes["inkscape:"+name] = a.Value
		}
	}
	if id := e.attributes["id"]; id != "" && d.byID[id] == nil {
		d.byID[id] = e
	}
	if parent != nil {
		parent.children = append(parent.children, e)
	}
	if d.depth++; d.depth > drawing.MaxDepth {
		d.fail(e, "elements are nested more than %d deep", drawing.MaxDepth)
	}
	d.elements = append(d.elements, e)
	return e
}

var (
	entityDeclaration = lazyPattern(`<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')`)
	entityReference   = lazyPattern(`&[^\s&;]+;`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// entities returns those that a DOCTYPE spells out. No other file is ever read.
func (d *document) entities(doctype string, at int) map[string]string {
	entities, room := map[string]string{}, 64<<20
	expand := func(reference string) string {
		value, ok := entities[reference[1:len(reference)-1]]
		if room -= len(value); !ok || room < 0 {
			return html.UnescapeString(reference)
		}
		return value
	}
	for _, match := range entityDeclaration().FindAllStringSubmatch(doctype, -1) {
		entities[match[1]] = entityReference().ReplaceAllStringFunc(match[2]+match[3], expand)
	}
	if len(entities) > 0 {
		for _, reference := range entityReference().FindAllString(d.text, -1) {
			expand(reference)
		}
	}
	if room < 0 {
		d.failAt(at, "the entities expand to more than 64 MB")
	}
	return entities
}
