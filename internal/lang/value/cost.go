package value

import (
	"context"
	"errors"

	"csg/geom"
	"csg/internal/lang/limit"
	"csg/solid"
)

// A Cost is what a new shape adds to those that it is made from.
type Cost struct {
	Faces      float64 // about so many are handled to build it
	HasCorners bool    // its box is found without building it
}

// A debt is the work that a shape has put off. It follows what package solid
// keeps and what it builds again, so that questions can be charged by a count
// that is the same on every run, with or without a cache.
type debt struct {
	Cost
	corners float64  // visited to find its hull, or its box after a turn
	parts   []*Shape // whose boxes give its own, if it only unites or moves them
	turned  bool     // it has been moved off its axes

	built, meshed, boxed bool
}

// What other work costs, in faces built.
const (
	perCorner    = 1.0 / 64
	perBuiltFace = 1.0 / 16 // in an operand whose tree is at hand
	perBuild     = 32
)

// SpendFaces counts the faces of a round shape, and stops a run that has too many.
func (r *Run) SpendFaces(faces float64) {
	if r.faces += faces; r.faces > limit.Faces {
		panic(&Fault{Message: limit.PastFaces, Hint: "give them fewer sides, or make one and move copies of it"})
	}
}

// SpendFacesOnce is SpendFaces for a primitive, which is built once however often it is made.
func (r *Run) SpendFacesOnce(primitive string, faces float64) {
	if r.primitives == nil {
		r.primitives = map[string]bool{}
	}
	if !r.primitives[primitive] {
		r.primitives[primitive] = true
		r.SpendFaces(faces)
	}
}

// spendMeasuring is meant for runaway loops, so what a place in the script asks
// only a few times may be of any size.
func (r *Run) spendMeasuring(faces float64) {
	if faces == 0 {
		return
	}
	if r.questions == nil {
		r.questions = map[any]int{}
	}
	site := r.Caller.Site()
	if r.questions[site]++; r.questions[site] <= limit.FreeQuestions {
		return
	}
	if r.measured += faces; r.measured > limit.Measuring {
		panic(&Fault{Message: limit.PastMeasuring,
			Hint: "a new shape is built to be measured or placed; do that outside the loop, or use a shape that does not change"})
	}
}

// CheckCorners stops the run if a shape holds so many copies, even in one place,
// that their corners could not be visited.
func (s *Shape) CheckCorners() {
	if s.debt.corners > limit.Corners {
		panic(&Fault{Message: limit.PastCorners, Hint: "a += a + b doubles a; write a += b"})
	}
}

// Faces returns about how many are handled to build the shape.
func (s *Shape) Faces() float64 { return s.debt.Faces }

// The settle methods note that some work has been done, and return what it cost.

func (s *Shape) settleTree() (faces float64) {
	d := &s.debt
	if d.built {
		return 0
	}
	faces, d.Faces = perBuild+d.Faces, min(d.corners, limit.Faces)*perBuiltFace
	if d.parts != nil {
		faces += 2 * d.Faces // their planes are mapped and copied
	}
	d.built, d.parts, d.turned = true, nil, false
	return faces
}

func (s *Shape) settleMesh(ctx context.Context) float64 {
	if s.debt.meshed {
		return 0
	}
	triangles, err := s.triangles(ctx)
	if err != nil {
		return s.unboundedCost()
	}
	faces := s.settleTree() + triangles
	s.debt.meshed, s.debt.Faces, s.debt.corners = true, triangles*perBuiltFace, triangles/2
	return faces
}

func (s *Shape) settleBox(ctx context.Context) (faces float64) {
	d := &s.debt
	switch {
	case d.boxed:
		return 0
	case d.parts == nil && !d.HasCorners:
		return s.settleMesh(ctx)
	case d.turned || d.HasCorners:
		faces = d.corners * perCorner
	}
	for _, part := range d.parts {
		faces += part.settleBox(ctx)
	}
	d.boxed = true
	return faces
}

// unboundedCost is due for every question: such a shape is built to find that it
// has no end, again near the point of interest, and is not kept.
func (s *Shape) unboundedCost() float64 { return 4 * (perBuild + s.debt.Faces) }

// build makes the shape's tree, so that later questions find it.
func (s *Shape) build(ctx context.Context) (faces float64, err error) {
	if s.IsProfile() {
		_, err = s.Profile.Contains(ctx, geom.Vec2{})
	} else {
		_, err = s.Body.Tree(ctx)
	}
	if errors.Is(err, solid.ErrUnbounded) {
		return s.unboundedCost(), nil
	}
	return s.settleTree(), err
}

func (s *Shape) triangles(ctx context.Context) (count float64, err error) {
	const trianglesPerCorner = 4 // of the prism that stands for a profile
	if s.IsProfile() {
		outlines, err := s.Profile.Outlines(ctx)
		return trianglesPerCorner * cornersOf(outlines), err
	}
	surface, err := s.Body.Mesh(ctx)
	if err != nil {
		return 0, err
	}
	return float64(len(surface.Triangles)), nil
}

func cornersOf(outlines [][]geom.Vec2) (count float64) {
	for _, points := range outlines {
		count += float64(len(points))
	}
	return count
}
