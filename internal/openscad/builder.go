package openscad

import (
	"context"

	"csg/internal/format/importer"
)

// A builder holds what the nodes of one model share.
type builder struct {
	ctx    context.Context
	files  *importer.Files
	reader reader
	spent  budget

	// Stacks, which hold what belongs to the nodes that are still open.
	strings   []string
	data      []datum
	arguments []argument
	shapes    shapes

	call call // reused, so that building a node allocates none
}

// A reader is where nodes come from: an export's text, or the tree that source gives.
// Its methods are about the node that is being built.
type reader interface {
	// file returns the path of the file in which the node stands.
	file() string
	// isFirstOfItsKind is false if an equal node came before.
	isFirstOfItsKind() bool

	// isStrict tells whether what is rejected is an error.
	isStrict() bool
	failed() bool
	failNode(message, hint string)
	warnOfNode(message string)
	// rejectNode and rejectArgument are errors in an export, and warnings in source.
	// The caller goes on as OpenSCAD does.
	rejectNode(message, hint string)
	rejectArgument(a argument, message string)
}

// A mode says what becomes of a node. It passes to the node's children.
type mode uint8

const (
	built     mode = iota
	hulled         // built, but only its convex hull matters
	keepsFlat      // built for a node in which OpenSCAD counts even a flattened solid
	dropped        // not built, but it can be the root
	disabled       // only read
)
