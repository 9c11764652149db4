package solid

import (
	"context"

	"csg/internal/base/effort"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// The costs of work on an effort.Meter, roughly as measured. A node that is
// made is one unit, and so is a triangle.
const (
	unitsPerBuild  = 16
	cornersPerUnit = 64 // that are only visited
	hulledPerUnit  = 4
	boxesPerUnit   = 8
	passedPerUnit  = 8  // triangles of a mesh whose tree is built on demand
	copiedPerUnit  = 12 // nodes of a tree that is moved or merged
)

func nodesIn(t *partition.Tree) int { return len((*bsp.Tree)(t).Nodes()) }

// countMerge counts a merge of these trees. What its result has beyond the
// largest of them is taken to be new.
func countMerge(ctx context.Context, result *partition.Tree, trees []*partition.Tree) {
	all, largest := 0, 0
	for _, t := range trees {
		all, largest = all+nodesIn(t), max(largest, nodesIn(t))
	}
	effort.Add(ctx, unitsPerBuild+len(trees)+all/copiedPerUnit+max(0, nodesIn(result)-largest))
}
