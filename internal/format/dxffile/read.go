// Package dxffile reads and writes flat drawings as DXF.
//
// A file is a list of groups, each a numeric code and a value. The reader parses them
// into entities, expands the blocks that INSERT entities place, flattens each curve to
// a polyline, and joins the polylines into loops. [OpenSCAD] is a second reader on the
// same parser, which gives the results of that program.
package dxffile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"csg/geom"
	"csg/internal/base/diag"
	"csg/internal/format/drawing"
	"csg/partition"
)

// Read returns a drawing's loops, seen from above and filled by the even-odd rule. It
// reads one layer or, for "", all that are visible. An error in the file is a
// diag.Diagnostic.
func Read(path string, data []byte, layer string, precision float64) (drawing.Drawing, error) {
	d, err := parse(path, data)
	if err != nil {
		return drawing.Drawing{}, err
	}
	r := reader{document: d, layer: layer, precision: precision, layers: map[string]bool{}}
	unit := millimetresIn(d.units)
	r.draw(d.entities, drawing.Scale(unit, unit), "0")
	if err := cmp.Or(d.Fault, r.checkLayer()); err != nil {
		return drawing.Drawing{}, err
	}
	loops, dangling := findLoops(r.lines)
	if len(dangling) > 0 {
		end := fmt.Sprintf("(%.6g, %.6g)", dangling[0].X/unit, dangling[0].Y/unit)
		if len(loops) == 0 {
			return drawing.Drawing{}, diag.InFile(path, "no lines close into a loop: one ends at "+end, "close the gap in the drawing")
		}
		d.LeftOut["lines that close no loop, as at "+end] = len(dangling)
	}
	return drawing.Drawing{Shape: drawing.Shape{Outlines: loops, Fill: partition.EvenOdd}, LeftOut: d.LeftOut}, nil
}

// millimetresIn returns the length of the unit that a value of $INSUNITS stands for. A
// drawing without units is in millimetres.
func millimetresIn(units int) float64 {
	lengths := [...]float64{1, 25.4, 304.8, 1609344, 1, 10, 1e3, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100, 1e4, 1e5}
	if units < 0 || units >= len(lengths) {
		return 1
	}
	return lengths[units]
}

// A reader gathers the lines of a drawing.
type reader struct {
	*document
	layer     string
	precision float64
	layers    map[string]bool // those that hold anything
	lines     [][]geom.Vec2
}

func (r *reader) checkLayer() error {
	names := slices.Sorted(maps.Keys(r.layers))
	if r.layer == "" || slices.ContainsFunc(names, r.includesLayer) {
		return nil
	}
	hint := cmp.Or(diag.DidYouMean(r.layer, names), fmt.Sprintf("the layers are %.40q", names[:min(len(names), 20)]))
	return diag.InFile(r.Path, fmt.Sprintf("nothing is drawn on layer %q", r.layer), hint)
}

func (r *reader) includesLayer(layer string) bool {
	if r.layer != "" {
		return strings.EqualFold(layer, r.layer)
	}
	return !r.hidden[strings.ToUpper(layer)] && !strings.EqualFold(layer, "Defpoints")
}

// draw adds the lines of entities. Those on layer 0 inherit the layer of the INSERT
// that placed them.
func (r *reader) draw(entities []*entity, place geom.Affine, inherited string) {
	for _, e := range entities {
		if !r.Afford(e.at, e.cost()) {
			return
		} else if invisible, onPaper := e.number(60, 0) == 1, e.number(67, 0) == 1; invisible || onPaper {
			continue
		}
		layer := e.text(8)
		if layer == "" || layer == "0" {
			layer = inherited
		}
		r.layers[layer] = true
		if m := objectToWorld(e).Then(place); e.kind == "INSERT" {
			r.insert(e, m, layer)
		} else if r.includesLayer(layer) {
			if line := r.Placed(e.at, e.kind, m, r.flatten(e, drawing.Within(r.precision, m))); len(line) > 1 {
				r.lines = append(r.lines, line)
			}
		}
	}
}

func (r *reader) insert(e *entity, place geom.Affine, layer string) {
	if r.layer == "" && layer != "0" && !r.includesLayer(layer) {
		return
	}
	r.withBlock(e, func(block *entity) {
		base, at := block.point(10), e.point(10)
		sized := drawing.Move(-base.X, -base.Y).Then(drawing.Scale(e.number(41, 1), e.number(42, 1)))
		turned := drawing.Turn(e.number(50, 0)).Then(drawing.Move(at.X, at.Y)).Then(place)
		columns, rows := r.Budget.Steps(e.number(70, 1)), r.Budget.Steps(e.number(71, 1))
		spacing := geom.V2(e.number(44, 0), e.number(45, 0))
		for i := 0; i < columns*rows && r.Afford(e.at, 1); i++ {
			step := drawing.Move(float64(i%columns)*spacing.X, float64(i/columns)*spacing.Y)
			r.draw(block.children, sized.Then(step).Then(turned), layer)
		}
	})
}

// withBlock calls draw with the block that an INSERT names. It fails if the block is
// missing, contains itself or is nested too deeply.
func (d *document) withBlock(insert *entity, draw func(block *entity)) {
	name := insert.text(2)
	switch block := d.blocks[strings.ToUpper(name)]; {
	case block == nil:
		d.Failf(insert.at, "there is no block %.40q", name)
	case block.open:
		d.Failf(insert.at, "block %.40q is inserted into itself", name)
	case d.Depth >= drawing.MaxDepth:
		d.Failf(insert.at, "blocks are nested more than %d deep", drawing.MaxDepth)
	default:
		block.open, d.Depth = true, d.Depth+1
		draw(block)
		block.open, d.Depth = false, d.Depth-1
	}
}

func normal(e *entity) geom.Vec {
	if n := geom.V(e.number(210, 0), e.number(220, 0), e.number(230, 1)); n.Len() > 0 {
		return n.Unit()
	}
	return geom.Axis(2)
}

// objectToWorld returns the map from an entity's object coordinate system to the
// drawing's, by the format's "arbitrary axis algorithm". CAD programs store a mirrored
// entity with its normal pointing down.
func objectToWorld(e *entity) geom.Affine {
	const spatial = 8         // the flag of a 3D polyline
	const nearPole = 1.0 / 64 // fixed by the DXF reference
	if e.kind == "LINE" || e.kind == "ELLIPSE" || e.kind == "SPLINE" || e.kind == "POLYLINE" && e.hasFlag(spatial) {
		return geom.Identity()
	}
	z, pole := normal(e), geom.Axis(2)
	if max(math.Abs(z.X), math.Abs(z.Y)) < nearPole {
		pole = geom.Axis(1)
	}
	x := pole.Cross(z).Unit()
	y, elevation := z.Cross(x), e.number(38, e.number(30, 0))
	return drawing.Matrix(x.X, x.Y, y.X, y.Y, z.X*elevation, z.Y*elevation)
}
