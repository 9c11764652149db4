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
	color   color.NRGBA // the zero value unless all of it has one colour

	flattened []flattened // only in the mode keepsFlat
}

func (s shape) isFlat() bool { return s.profile != solid.Profile{} }

// isBlank reports whether s is known to be empty without any work.
func (s shape) isBlank() bool { return s.solid == solid.Solid{} && !s.isFlat() }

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

// color returns the colour that all have, if they do.
func (list shapes) color() color.NRGBA {
	common := list.first().color
	for _, s := range list {
		if s.color != common && !s.isBlank() {
			return color.NRGBA{}
		}
	}
	return common
}
