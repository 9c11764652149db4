package ondemand

import (
	"csg/internal/tree/bsp"
	"csg/internal/tree/merger"
)

// A term is an expression as far as it lies in one cell: a leaf, one operand's part,
// or an operation on two or more terms that are not leaves.
type term struct {
	isLeaf bool
	leaf   bsp.Ref
	part   *part
	op     merger.Op
	terms  []term
}

func leafTerm(leaf bsp.Ref) term { return term{isLeaf: true, leaf: leaf} }

// add gives an operation one more term. A leaf either decides it or changes nothing.
func (t *term) add(inner term) {
	if !inner.isLeaf {
		t.terms = append(t.terms, inner)
	} else if t.op.IsDecidedBy(inner.leaf) {
		t.isLeaf, t.leaf = true, inner.leaf
	}
}

// simplified returns an operation whose terms have all been added. Faces in terms
// that no longer matter are marked as changed.
func (t *term) simplified() term {
	switch {
	case t.isLeaf:
		t.eachPart((*part).markChanged)
		return leafTerm(t.leaf)
	case len(t.terms) == 0:
		return leafTerm(bsp.Leaf(t.op == merger.Intersection))
	case len(t.terms) == 1:
		return t.terms[0]
	}
	return *t
}

func (t *term) eachPart(visit func(*part)) {
	if t.part != nil {
		visit(t.part)
	}
	for i := range t.terms {
		t.terms[i].eachPart(visit)
	}
}

// size counts the faces and fragments in all parts.
func (t *term) size() (n int) {
	t.eachPart(func(p *part) { n += p.size() })
	return n
}

// isSettled reports whether the term's surface is known without a tree.
func (t *term) isSettled() bool { return t.isLeaf || t.part != nil && t.part.crossing == 0 }
