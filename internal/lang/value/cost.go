package value

import (
	"slices"

	"csg/internal/lang/limit"
	"csg/internal/outline"
	"csg/solid"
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

// Measure builds a shape, once, and returns its figures.
func (r *Run) Measure(s *Shape) (solid.Measures, error) {
	if s.measures != nil {
		return *s.measures, nil
	}
	measure := r.measureSolid
	if s.IsProfile() {
		measure = r.measureProfile
	}
	measures, err := measure(s)
	if err == nil {
		s.measures = &measures
	}
	return measures, err
}

func (r *Run) measureSolid(s *Shape) (solid.Measures, error) {
	surface, err := s.Body.Mesh(r.Context)
	if err != nil {
		return solid.Measures{}, err
	}
	r.spendMeasuring(len(surface.Triangles))
	return s.Body.Measure(r.Context)
}

func (r *Run) measureProfile(s *Shape) (solid.Measures, error) {
	const trianglesPerCorner = 4
	outlines, err := s.Profile.Outlines(r.Context)
	if err != nil {
		return solid.Measures{}, err
	}
	r.spendMeasuring(trianglesPerCorner * len(slices.Concat(outlines...)))
	m, err := s.Profile.Measure(r.Context)
	return solid.Measures{Area: m.Area, Centroid: outline.Lift(m.Centroid, 0), Bounds: m.Bounds}, err
}

// spendMeasuring is meant for runaway loops, so a model's own few parts may be of any size.
func (r *Run) spendMeasuring(triangles int) {
	const freeShapes, leastTriangles = 10, 24
	if r.measured++; r.measured <= freeShapes {
		return
	}
	if r.triangles += max(triangles, leastTriangles); r.triangles > limit.Measuring {
		panic(&Fault{Message: limit.PastMeasuring, Hint: "each new shape is built to be measured; measure outside the loop"})
	}
}
