package value

import "csg/solid"

// Union returns a shape, or the union of a list of them.
func (r *Run) Union(shape Value) *Shape {
	if s, ok := shape.(*Shape); ok {
		return s
	}
	const stepsPerOperand = 3
	parts := r.shapesIn(shape)
	r.Spend(stepsPerOperand * len(parts))
	return r.newShape(applyOperation(solid.Solid.Union, solid.Profile.Union, parts...), parts...)
}

// Solid is Union where only a solid will do.
func (r *Run) Solid(shape Value) *Shape {
	s := r.Union(shape)
	if s.IsProfile() {
		panic(Faultf("a solid is needed here, not a profile").WithHint(ExtrudeHint))
	}
	return s
}

// Profile is Union where only a profile will do.
func (r *Run) Profile(shape Value) *Shape {
	s := r.Union(shape)
	if s.space == inSpace {
		panic(Faultf("a profile is needed here, not a solid").
			WithHint("start from rect, circle or polygon, or take the solid's .section() or .silhouette()"))
	}
	return s
}

// Intersection returns what all the shapes in a list have in common.
func (r *Run) Intersection(shapes List) *Shape {
	operands := make([]*Shape, len(shapes))
	for i, shape := range shapes {
		operands[i] = r.Union(shape)
	}
	r.Spend(len(shapes))
	return r.newShape(applyOperation(solid.Solid.Intersect, solid.Profile.Intersect, operands...), operands...)
}

// AreProfiles reports whether shapes that are used together are profiles, and
// stops the run if only some are.
func AreProfiles(shapes ...*Shape) bool {
	all := spaceOf(shapes)
	if all == inPlane|inSpace {
		panic(Faultf("cannot combine a profile with a solid").WithHint(ExtrudeHint))
	}
	return all == inPlane
}

// applyOperation applies ofSolids or ofProfiles, whichever suits the operands.
func applyOperation(ofSolids operation[solid.Solid], ofProfiles operation[solid.Profile], operands ...*Shape) Shape {
	result := Shape{space: spaceOf(operands)}
	if !AreProfiles(operands...) {
		result.Body = ofSolids.apply(operands, func(s *Shape) solid.Solid { return s.Body })
	}
	if result.space != inSpace {
		result.Profile = ofProfiles.apply(operands, func(s *Shape) solid.Profile { return s.Profile })
	}
	return result
}

type operation[T any] func(first T, others ...T) T

func (op operation[T]) apply(operands []*Shape, part func(*Shape) T) T {
	parts := make([]T, max(1, len(operands))) // no operands give nothing
	for i, s := range operands {
		parts[i] = part(s)
	}
	return op(parts[0], parts[1:]...)
}

func (r *Run) complement(s *Shape) *Shape {
	paint := s.Color()
	return r.newShape(Shape{Body: s.Body.Complement().Paint(paint), Profile: s.Profile.Complement().Paint(paint), space: s.space}, s)
}

func (r *Run) sets(op string, a, b Value) Value {
	switch op {
	case "+":
		return r.Union(List{a, b})
	case "&":
		return r.Intersection(List{a, b})
	case "-":
		whole, cutter := r.Union(a), r.Union(b)
		return r.newShape(applyOperation(solid.Solid.Subtract, solid.Profile.Subtract, whole, cutter), whole, cutter)
	}
	return nil
}
