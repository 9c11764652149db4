package openscad

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
	"csg/internal/openscad/eval"
	"csg/internal/openscad/syntax"
)

// maxWarnings is the most places that a walker reports.
const maxWarnings = 1000

// A walker builds the tree that source gives, children first. Each distinct node gets a
// number, and a node's key is a hash of its arguments and its children's numbers. So
// equal subtrees have equal keys, and are built once.
type walker struct {
	builder
	result *eval.Result
	node   *eval.Node // the one that is being built
	depth  int
	err    error

	numbers []int // a stack of the numbers of the builder's shapes
	known   map[nodeKey]int
	built   []builtNode // by number
	encoded []byte      // room for what is hashed

	warning string // the first about the node
	warned  map[syntax.Span]bool
}

type nodeKey [16]byte

type builtNode struct {
	shape   shape
	warning string // to be given again where an equal node stands
}

func newWalker(ctx context.Context, result *eval.Result, files *importer.Files) *walker {
	w := &walker{result: result, known: map[nodeKey]int{}, warned: map[syntax.Span]bool{}}
	w.builder = builder{ctx: ctx, files: files, reader: w}
	return w
}

// walk pushes a node's shape and its number, unless it fails.
func (w *walker) walk(n *eval.Node, m mode) {
	if w.depth++; w.depth > maxDepth && n.At.File != nil {
		w.node = n
		w.failNode(tooDeep, "")
	}
	first := len(w.shapes)
	for _, child := range n.Children {
		if w.err == nil {
			w.walk(child, childMode(n.Module, m))
		}
	}
	if w.depth--; w.err == nil {
		number := w.build(n, m, first)
		w.shapes, w.numbers = append(w.shapes[:first], w.built[number].shape), append(w.numbers[:first], number)
	}
}

// build returns the number of a node whose children are on the stacks from an index on.
func (w *walker) build(n *eval.Node, m mode, first int) int {
	w.node, w.warning = n, ""
	module := moduleNamed(n.Module)
	w.bind(module)
	w.call = call{builder: &w.builder, name: n.Module, mode: m, arguments: w.arguments, children: w.shapes[first:]}
	key := w.key(w.numbers[first:])
	number, known := w.known[key]
	if known {
		w.warnOfNode(w.built[number].warning)
		return number
	}
	w.call.check(w.ctx.Err())
	w.countNode()
	s := w.call.build(module)
	w.warnOfIgnoredChildren()
	w.known[key], w.built = len(w.built), append(w.built, builtNode{s, w.warning})
	return len(w.built) - 1
}

func (w *walker) warnOfIgnoredChildren() {
	children := w.call.children
	takesFlat := children.areFlat()
	switch w.call.name {
	case "linear_extrude", "rotate_extrude", "offset", "fill":
		takesFlat = true
	case "projection":
		takesFlat = false
	}
	switch {
	case !slices.ContainsFunc(children, func(s shape) bool { return !s.isBlank() && s.isFlat() != takesFlat }):
	case takesFlat:
		w.warnOfNode("a 3D shape stands where 2D shapes are combined, and counts as empty")
	default:
		w.warnOfNode("a 2D shape stands where 3D shapes are combined, and counts as empty")
	}
}

// key hashes all that the call's shape depends on.
func (w *walker) key(children []int) nodeKey {
	b := append(appendText(w.encoded[:0], w.call.name), byte(w.call.mode))
	b = binary.AppendUvarint(b, uint64(len(children)))
	for _, child := range children {
		b = binary.AppendUvarint(b, uint64(child))
	}
	for _, a := range w.arguments {
		b = appendText(b, a.name)
		for _, d := range w.data[a.from:a.to] {
			b = binary.LittleEndian.AppendUint64(append(b, byte(d.kind)), math.Float64bits(d.number))
			if d.kind == text { // it may name a file
				b = appendText(appendText(b, w.strings[int(d.number)]), w.file())
			}
		}
	}
	w.encoded = b
	sum := sha256.Sum256(b)
	return nodeKey(sum[:])
}

func appendText(b []byte, s string) []byte {
	return append(binary.AppendUvarint(b, uint64(len(s))), s...)
}

// The remaining methods make a walker a reader.

func (w *walker) file() string { return w.node.At.File.Path }

func (w *walker) isFirstOfItsKind() bool { return true }

func (w *walker) isStrict() bool { return false }

func (w *walker) failed() bool { return w.err != nil }

func (w *walker) failNode(message, hint string) {
	if w.err == nil {
		w.err = w.diagnostic(message, hint)
	}
}

func (w *walker) warnOfNode(message string) { w.rejectNode(message, "") }

func (w *walker) rejectArgument(_ argument, message string) { w.rejectNode(message, "") }

func (w *walker) rejectNode(message, hint string) {
	if message == "" || w.warning != "" || w.err != nil {
		return
	}
	w.warning = message
	if at := w.node.At; !w.warned[at] && len(w.warned) < maxWarnings {
		w.warned[at] = true
		w.files.Report(w.diagnostic(message, hint))
	}
}

func (w *walker) diagnostic(message, hint string) diag.Diagnostic {
	if w.node.At.File == nil {
		return diag.InFile(w.result.Main.Path, message, hint)
	}
	return diag.Diagnostic{Place: w.node.At.Place(), Message: message, Hint: hint, Calls: w.node.Calls()}
}
