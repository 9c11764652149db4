// Package check finds what would spoil a model once it is made: parts that collide,
// and thin walls.
//
// Two parts collide if their intersection has volume (collision.go).
//
// Thin walls are found in three steps. From each convex polygon of the surface, a
// prism of rays goes straight into the solid, as deep as the least thickness allowed,
// and is split by the solid's BSP tree (rayprism.go). Wherever it comes out of the
// solid, the angle between the two faces and a few single rays decide whether that is
// a patch of a wall, or only an edge or a corner (patch.go). Last, adjacent patches
// are grouped, and each group is reported once, at its thinnest point (group.go).
package check

import (
	"cmp"
	"context"

	"csg/internal/app/model"
	"csg/internal/base/diag"
	"csg/solid"
)

// Options say what to look for, besides collisions.
type Options struct {
	Wall      float64 // the least thickness of a wall; zero allows any
	Precision float64 // that of the model's curves; zero means the default
}

// A Report is the findings. Its lists are never nil, so JSON shows them as lists.
type Report struct {
	Param      string      `json:"param,omitempty"` // the animated one
	Collisions []Collision `json:"collisions"`
	ThinWalls  []ThinWall  `json:"thinWalls"`
}

// A Collision is two parts that share a volume.
type Collision struct {
	Parts  [2]string `json:"parts"`
	Volume float64   `json:"volume"`
	Value  *float64  `json:"value,omitempty"` // of the animated param
}

// A ThinWall is given by its thinnest place.
type ThinWall struct {
	Part      string     `json:"part"`
	Thickness float64    `json:"thickness"`
	At        [3]float64 `json:"at"`              // halfway through the wall
	Value     *float64   `json:"value,omitempty"` // of the animated param
}

// IsClean reports whether nothing was found.
func (r Report) IsClean() bool { return len(r.Collisions)+len(r.ThinWalls) == 0 }

// Model checks the solids of a model.
func Model(ctx context.Context, m *model.Model, options Options) (Report, error) {
	report := Report{Collisions: []Collision{}, ThinWalls: []ThinWall{}}
	err := report.addFindings(ctx, m, options, nil)
	return report, err
}

// Animation reports the collisions of the first frame that has any, and likewise the thin walls.
func Animation(ctx context.Context, animation *model.Animation, options Options) (Report, error) {
	report := Report{Param: animation.Param, Collisions: []Collision{}, ThinWalls: []ThinWall{}}
	for i := 0; i < animation.Frames && (len(report.Collisions) == 0 || report.needsWalls(options)); i++ {
		err := animation.Visit(ctx, "checking", i, func(m *model.Model) error {
			return report.addFindings(ctx, m, options, new(animation.Value(i)))
		})
		if err != nil {
			return Report{}, err
		}
	}
	return report, nil
}

func (r Report) needsWalls(options Options) bool { return options.Wall > 0 && len(r.ThinWalls) == 0 }

// addFindings looks for the kinds of finding that the report does not have yet.
func (r *Report) addFindings(ctx context.Context, m *model.Model, options Options, value *float64) error {
	parts, err := partsOf(ctx, m)
	if err == nil && len(r.Collisions) == 0 {
		err = r.addCollisions(ctx, parts, value)
	}
	if err == nil && r.needsWalls(options) {
		err = r.addThinWalls(ctx, parts, options, value)
	}
	return err
}

func (r *Report) addThinWalls(ctx context.Context, parts []part, options Options, value *float64) error {
	for _, p := range parts {
		walls, err := thinWalls(ctx, p.solid, options.Wall, cmp.Or(options.Precision, solid.DefaultPrecision))
		if err != nil {
			return err
		}
		for _, w := range walls {
			r.ThinWalls = append(r.ThinWalls, ThinWall{p.name, w.thickness, [3]float64{w.at.X + 0, w.at.Y + 0, w.at.Z + 0}, value})
		}
	}
	return nil
}

// partsOf returns the model's solids. It meshes each of them, so that a model which
// cannot be written does not pass the check.
func partsOf(ctx context.Context, m *model.Model) (parts []part, err error) {
	solids := m.Solids()
	if solids == nil {
		return nil, diag.Diagnostic{Place: m.Parts[0].Place, Message: "the model has only profiles, and only solids can be checked", Hint: "extrude them to the thickness of their sheet"}
	}
	for _, alone := range solids.Each() {
		surface, err := alone.Mesh(ctx)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part{alone.Parts[0].Name, alone.Parts[0].Solid, surface.Bounds()})
	}
	return parts, nil
}
