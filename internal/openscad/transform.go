package openscad

import "csg/geom"

// transform gives nothing for a map that is not finite, or that flattens s, unless a
// node above counts a flattened solid.
func transform(c *call, s shape, m geom.Affine) (moved shape) {
	switch {
	case !m.IsFinite():
		return shape{}
	case s.isFlat():
		if m[0][0]*m[1][1] != m[0][1]*m[1][0] {
			moved.profile = s.profile.Transform(m)
		}
	case m.Det() != 0:
		moved.solid = s.solid.Transform(m)
	case c.mode == hulled:
		moved.solid = flatHull(c, flattened{s.solid, m})
	}
	if c.mode == keepsFlat {
		moved.flattened = s.flattenedBy(m)
	}
	return moved
}

// matrix fills in missing entries from the identity. Of the last row only the
// last entry counts, which divides the others.
func matrix(c *call) geom.Affine {
	rows, given := [4][4]float64{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, c.value("m")
	valid := given.kind() == list || given.kind() == undefined
	for i, row := range given.items() {
		valid = i < len(rows) && row.someNumbers(rows[i][:]) && valid
	}
	if !valid {
		c.refuse("m", "a matrix of up to 4×4 numbers")
	}
	var m geom.Affine
	for i := range m {
		for j := range m[i] {
			m[i][j] = rows[i][j] / rows[3][3]
		}
	}
	return m
}

// resize scales about the origin. An automatic axis without a size of its own
// follows the axis with the largest.
func resize(c *call) shape {
	var wanted [3]float64
	if v := c.value("newsize"); v.kind() != undefined && !v.someNumbers(wanted[:]) {
		c.refuse("newsize", "a list of up to three numbers")
	}
	s := union(c)
	box := bounds(c, s)
	if box.IsEmpty() {
		return shape{}
	}
	if s.isFlat() {
		wanted[2] = 0
	}
	factors, largest := geom.V(1, 1, 1), 0
	for axis, size := range wanted {
		if size > 0 {
			factors = factors.With(axis, size/box.Size().At(axis))
		}
		if size > wanted[largest] {
			largest = axis
		}
	}
	for axis, automatic := range automaticAxes(c) {
		if automatic && !(wanted[axis] > 0) {
			factors = factors.With(axis, factors.At(largest))
		}
	}
	return transform(c, s, geom.Scaling(factors))
}

func automaticAxes(c *call) (axes [3]bool) {
	v := c.value("auto")
	if v.kind() != list {
		all := c.flag("auto")
		return [3]bool{all, all, all}
	}
	for i, item := range v.items() {
		if i >= len(axes) || item.kind() != number && item.kind() != boolean {
			c.refuse("auto", "true, false or a list of up to three of them")
			break
		}
		axes[i] = item[0].number != 0
	}
	return axes
}

func bounds(c *call, s shape) geom.Box {
	measure := s.solid.Bounds
	if s.isFlat() {
		measure = s.profile.Bounds
	}
	box, err := measure(c.ctx)
	if !c.check(err) {
		return geom.EmptyBox()
	}
	return box
}
