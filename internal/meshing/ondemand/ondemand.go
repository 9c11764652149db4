// Package ondemand finds the surface of a Boolean expression over large meshes, and
// builds their trees only where they are touched.
//
// Space is divided by auxiliary planes that lie clear of all faces. Each cell holds,
// for each operand, the faces within it and a point whose winding number is known:
// an unbuilt subtree, as in Thibault and Naylor (1987). An operand without faces in a
// cell is a leaf there, and simplifies the expression. A cell ends in one of three ways:
//
//   - The expression has become a leaf. The cell holds no surface.
//   - One operand is left, and does not cross itself here. Its faces are the surface.
//   - Few faces are left. The operands' trees are built within the cell and merged, and
//     the surface is extracted from the result.
//
// A triangle that lies only in cells of the second kind goes to the output as it came.
// The rest of the surface is pieces, which are stitched to the border of those triangles.
//
// An operand that is a tree takes part through the pieces of its surface, which keep
// their exact planes.
package ondemand

import (
	"context"
	"errors"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/merger"
)

// An Expression is an operation on its terms or, if it has none, one operand: a
// placed mesh, or a bounded tree.
type Expression struct {
	Op    merger.Op
	Terms []Expression

	Mesh         *Mesh
	By           geom.Affine // places the mesh
	Tree         *bsp.Tree
	Complemented bool
}

// A Result is a closed mesh.
type Result struct {
	Vertices  []geom.Vec
	Triangles [][3]int32
	Placed    int // how many faces the operands have
	Built     int // how many faces, or fragments of faces, went into trees
}

// ErrOversize is the error for operands so much larger than the result that cutting
// their faces would cost precision.
var ErrOversize = errors.New("an operand is far larger than the result")

// maxOversize is how many times the result's coordinates an operand's may be. Rounding
// errors then take up a tenth of the tolerance.
const maxOversize = 1000

// Surface returns the surface of an expression whose value lies within the box. If the
// pieces do not close, the error is stitch.ErrGap.
func Surface(ctx context.Context, e Expression, box geom.Box) (Result, error) {
	root := &region{}
	var operands []*operand
	whole, err := load(ctx, e, root, &operands)
	if err != nil {
		return Result{}, err
	}
	all, firstDivider := geom.EmptyBox(), int32(3)
	for _, o := range operands {
		all, firstDivider = all.Union(o.box), max(firstDivider, int32(len(o.planes)))
	}
	if all.IsEmpty() {
		return Result{}, nil
	}
	box = bsp.Around(box)
	if all.Magnitude() > maxOversize*box.Magnitude() {
		return Result{}, ErrOversize
	}
	outer := bsp.Around(all)
	root.cell = cell.Box(outer, 0)
	root.outside = cell.Box(geom.Box{Min: outer.Min, Max: all.Min}, 0).Inside()

	run := &evaluation{ctx: ctx, tolerance: geom.Tolerance(box), firstDivider: firstDivider}
	found := new(findings)
	run.running.Store(1)
	run.visitAlone(whole, root, cell.AxisPlanes(), found)
	if err := found.firstError(); err != nil {
		return Result{}, err
	} else if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return run.assemble(operands, found, box)
}
