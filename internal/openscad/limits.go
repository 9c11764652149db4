package openscad

import (
	"fmt"

	"csg/merge"
	"csg/solid"
)

const (
	maxDepth    = 100_000        // of nodes and lists within each other
	maxNodes    = 1_000_000      // that are built
	maxValues   = 25_000_000     // in the arguments of a node and those around it
	maxFaces    = merge.MaxNodes // of all the round primitives, since each face takes a node
	maxExtruded = 2_000_000      // corners of all the extrusions that are worked out as they are read
)

// A budget counts what a file has asked for, so that one with many large shapes
// is refused before they fill the memory.
type budget struct {
	faces    float64
	extruded int
	nodes    int
}

var (
	tooDeep       = fmt.Sprintf("this is nested too deeply: the nesting limit is %d levels", maxDepth)
	tooManyValues = fmt.Sprintf("this node has too many values: the value limit is %d values", maxValues)
)

func (b *builder) countNode() {
	if b.spent.nodes++; b.spent.nodes > maxNodes {
		b.reader.failNode(fmt.Sprintf("the file has too many nodes: the node limit is %d nodes", maxNodes), "")
	}
}

// exceedsLimit fails if one shape has too many faces.
func exceedsLimit(c *call, faces float64) bool {
	if faces <= solid.MaxFaces {
		return false
	}
	c.fail(fmt.Sprintf("%.3g faces are too many: the limit is %d, so lower $fn", faces, solid.MaxFaces))
	return true
}

// affordsPrimitive counts a primitive's faces, unless the same one came before.
func affordsPrimitive(c *call, faces float64) bool {
	if exceedsLimit(c, faces) {
		return false
	}
	if c.reader.isFirstOfItsKind() {
		c.spent.faces += faces
	}
	if c.spent.faces > maxFaces {
		c.fail(fmt.Sprintf("the file's round shapes have too many faces: the face limit is %d faces, so lower $fn", maxFaces))
	}
	return !c.failed()
}

func affordsExtrusion(c *call, corners int) bool {
	if c.spent.extruded += corners; c.spent.extruded > maxExtruded {
		c.fail(fmt.Sprintf("the file's extrusions are too fine: the extrusion limit is %d corners, so lower $fn or slices", maxExtruded))
	}
	return !c.failed()
}
