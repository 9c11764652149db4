package builder

import (
	"math"
	"math/rand/v2"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// A Strategy is a way to choose the plane of each node.
type Strategy uint8

// The strategies, which package partition documents.
const (
	Halving Strategy = iota
	Random
	Sampled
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
