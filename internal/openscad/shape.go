package openscad

import (
	"cmp"
	"image/color"

	"csg/solid"
)

// A shape is a node's value: a solid or a profile, never both. The zero value
// is empty, in either dimension.
type shape struct {
	solid   solid.Solid
	profile solid.Profile

	flattened []flattened // only in the mode keepsFlat
}

func (s shape) isFlat() bool { return s.profile != solid.Profile{} }

// isBlank reports whether s is known to be empty without any work.
func (s shape) isBlank() bool { return s.solid == solid.Solid{} && !s.isFlat() }

func (s shape) color() color.NRGBA { return cmp.Or(s.solid.Color(), s.profile.Color()) }

func (s shape) painted(c color.NRGBA) shape {
	s.solid, s.profile = s.solid.Paint(c), s.profile.Paint(c)
	return s
}

func (s shape) err() error { return cmp.Or(s.solid.Err(), s.profile.Err()) }

// shapes are a node's children. The first that is not blank sets the dimension
// of an operation, and those of the other dimension count as empty.
type shapes []shape

func (list shapes) first() shape {
	for _, s := range list {
		if !s.isBlank() {
			return s
		}
	}
	return shape{}
}

func (list shapes) areFlat() bool { return list.first().isFlat() }

func (list shapes) solids() []solid.Solid {
	solids := make([]solid.Solid, len(list))
	for i, s := range list {
		solids[i] = s.solid
	}
	return solids
}

func (list shapes) profiles() []solid.Profile {
	profiles := make([]solid.Profile, len(list))
	for i, s := range list {
		profiles[i] = s.profile
	}
	return profiles
}

func (list shapes) solid() solid.Solid { return solid.Union(list.solids()...) }

func (list shapes) profile() solid.Profile { return solid.Profile{}.Union(list.profiles()...) }

func (list shapes) union() shape {
	switch {
	case len(list) == 1:
		return list[0]
	case list.areFlat():
		return shape{profile: list.profile()}
	}
	return shape{solid: list.solid(), flattened: list.flattened()}
}

// color returns the first colour, or the zero value.
func (list shapes) color() (first color.NRGBA) {
	for _, s := range list {
		first = cmp.Or(first, s.color())
	}
	return first
}
