package value

import "csg/internal/lang/limit"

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

// SpendEffort charges for the geometry that a built-in has just built to answer a
// query. The limit is meant for runaway loops, so the first few queries from each
// place in the script are free, whatever their size.
func (r *Run) SpendEffort() {
	units := r.Effort.Take()
	if units == 0 {
		return
	}
	if r.queries == nil {
		r.queries = map[any]int{}
	}
	site := r.Caller.Site()
	if r.queries[site]++; r.queries[site] <= limit.FreeQueries {
		return
	}
	if r.measured += units; r.measured > limit.Measuring {
		panic(&Fault{Message: limit.PastMeasuring,
			Hint: "a new shape is built to be measured or placed; do that outside the loop, or use a shape that does not change"})
	}
}
