package partition

import (
	"math"
	"math/rand/v2"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// A Strategy is a way to choose the plane of each node. All give the same solid.
type Strategy uint8

// The strategies. All but the first use only the faces' own planes, so they make
// a list of a convex solid, in quadratic time.
const (
	// Halving divides the faces by further planes until few are left, and then
	// takes the face that cuts the fewest others.
	Halving Strategy = iota
	// Random takes the faces in a random order, but first any that reaches right
	// across its cell, since that cuts nothing (de Berg et al., chapter 12).
	Random
	// Sampled compares a few faces by how many others they cut, and by balance.
	Sampled
	// ExpectedCost takes, of a few faces, the one that leaves a random point of
	// the cell the fewest faces on its side (Naylor, 1993).
	ExpectedCost
)

// candidates is how many faces Sampled and ExpectedCost compare.
const candidates = 12

// cutCost is how many faces of imbalance Sampled accepts to avoid cutting one face.
const cutCost = 8

func shuffle(faces []face, seed uint64) {
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(faces), func(i, j int) { faces[i], faces[j] = faces[j], faces[i] })
}

// faceSplitter returns the plane of one of the region's faces.
func (b *builder) faceSplitter(r region) splitter {
	switch b.Strategy {
	case Random:
		return b.freeOrFirst(r)
	case Sampled:
		return b.cheapest(r, func(_ splitter, front, back int) float64 {
			return cutCost*float64(front+back) + math.Abs(float64(front-back))
		})
	case ExpectedCost:
		return b.cheapest(r, func(s splitter, front, back int) float64 {
			inFront, behind, _ := b.measureCut(r, s)
			return float64(inFront*float64(front)) + float64(behind*float64(back))
		})
	}
	return b.leastSplitting(r.faces)
}

// freeOrFirst returns a free split, a face that reaches right across the cell, if
// there is one. Otherwise it takes the first face, which is random after the shuffle.
func (b *builder) freeOrFirst(r region) splitter {
	for _, f := range r.faces {
		if !f.wasCut() {
			continue
		}
		if _, _, area := b.measureCut(r, b.splitterOn(f)); f.polygon.AreaVector().Len() >= area*(1-tolerance.SameArea) {
			return b.splitterOn(f)
		}
	}
	return b.splitterOn(r.faces[0])
}

func (b *builder) cheapest(r region, cost func(s splitter, front, back int) float64) (best splitter) {
	least := math.Inf(1)
	for i, f := range r.faces[:min(candidates, len(r.faces))] {
		s := b.splitterOn(f)
		front, back := b.count(r.faces, &s)
		if c := cost(s, front, back); i == 0 || c < least {
			best, least = s, c
		}
	}
	return best
}

// measureCut returns the volumes of the cell's parts, and twice the area between them.
func (b *builder) measureCut(r region, s splitter) (inFront, behind, area float64) {
	if b.clipper.Side(r.cell, &s.plane) != geom.Both {
		return 0, 0, 0
	}
	defer b.clipper.Release(b.clipper.Mark())
	front, back, section := b.clipper.Cut(r.cell, cutPlane)
	return front.Volume(), back.Volume(), section.AreaVector().Len()
}
