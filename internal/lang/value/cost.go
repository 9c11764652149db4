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

// SpendEffort counts what a built-in has had built. The limit is meant for runaway
// loops, so what a place in the script asks only a few times may be of any size.
func (r *Run) SpendEffort() {
	units := r.Effort.Take()
	if units == 0 {
		return
	}
	if r.questions == nil {
		r.questions = map[any]int{}
	}
	site := r.Caller.Site()
	if r.questions[site]++; r.questions[site] <= limit.FreeQuestions {
		return
	}
	if r.measured += units; r.measured > limit.Measuring {
		panic(&Fault{Message: limit.PastMeasuring,
			Hint: "a new shape is built to be measured or placed; do that outside the loop, or use a shape that does not change"})
	}
}
