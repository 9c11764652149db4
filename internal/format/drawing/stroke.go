// This file turns a stroked line into outlines. They run along the line's right
// side at half the width, round its end, and back along the other side. The outside
// of a turn gets a join. On the inside the two edges are trimmed to where they
// meet, or if they are too short the outline goes through the corner. The outlines
// may cross, and the stroke is where their winding number is not zero.

package drawing

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
)

// A Tip is the form of a stroke's ends or corners.
type Tip uint8

// Flat is a butt end or a bevel. Square is cut off half the width beyond the point.
const (
	Flat Tip = iota
	Square
	Round
)

// A Stroke is a pen's trace along a line.
type Stroke struct {
	Width     float64
	Cap, Join Tip
	// MiterLimit is how many half widths from its corner a sharp tip may lie.
	// Corners that would reach farther get the Join.
	MiterLimit float64
	Sides      float64 // of a whole round tip
	Budget     *Budget
}

// Outlines returns loops that wind around all that the pen covers: along the
// right of the line, and back along its left.
func (s Stroke) Outlines(line []geom.Vec2, closed bool) [][]geom.Vec2 {
	if !s.Budget.Spend(float64(len(line))) { // each point becomes two or more
		return nil
	}
	line = withoutRepeats(line, closed)
	if len(line) == 1 {
		return [][]geom.Vec2{s.appendCap(s.appendCap(nil, line[0], geom.V2(1, 0)), line[0], geom.V2(-1, 0))}
	}
	back := slices.Clone(line)
	slices.Reverse(back)
	if closed {
		return [][]geom.Vec2{s.closedSide(line), s.closedSide(back)}
	}
	return [][]geom.Vec2{s.appendOpenSide(s.appendOpenSide(nil, line), back)}
}

// shortestStep is the fraction of a line's coordinates below which the direction
// of a step is mostly rounding error.
const shortestStep = 1e-9

// withoutRepeats drops the steps that are too short to have a direction.
func withoutRepeats(line []geom.Vec2, closed bool) []geom.Vec2 {
	least := shortestStep * outline.Box(line).Magnitude()
	same := func(p, q geom.Vec2) bool { return p.Sub(q).Len() <= least }
	line = slices.CompactFunc(slices.Clone(line), same)
	for closed && len(line) > 1 && same(line[0], line[len(line)-1]) {
		line = line[:len(line)-1]
	}
	return line
}

// closedSide returns one side of a closed line. Trimming a corner takes one from
// the winding number where its two edges overlap. Trimming all could leave a hole,
// so the first corner stays untrimmed.
func (s Stroke) closedSide(line []geom.Vec2) (side []geom.Vec2) {
	n := len(line)
	for i, at := range line {
		side = s.appendCorner(side, line[(i+n-1)%n], at, line[(i+1)%n], i > 0)
	}
	return side
}

func (s Stroke) appendOpenSide(side, line []geom.Vec2) []geom.Vec2 {
	last := len(line) - 1
	for i := 1; i < last; i++ {
		side = s.appendCorner(side, line[i-1], line[i], line[i+1], true)
	}
	return s.appendCap(side, line[last], unit(line[last].Sub(line[last-1])))
}

func unit(v geom.Vec2) geom.Vec2 { return v.Scale(1 / v.Len()) }

// right returns the vector from the line to its right edge.
func (s Stroke) right(along geom.Vec2) geom.Vec2 {
	return geom.V2(along.Y, -along.X).Scale(s.Width / 2)
}

func (s Stroke) appendCap(side []geom.Vec2, at, along geom.Vec2) []geom.Vec2 {
	return s.appendTip(side, s.Cap, at, along, along.Scale(-1))
}

func (s Stroke) appendCorner(side []geom.Vec2, before, at, after geom.Vec2, mayTrim bool) []geom.Vec2 {
	in, out := unit(at.Sub(before)), unit(after.Sub(at))
	sin, halfSin, halfCos := in.Cross(out), out.Sub(in).Len()/2, out.Add(in).Len()/2
	shorter := min(at.Sub(before).Len(), after.Sub(at).Len())
	trims := mayTrim && sin < 0 && s.Width/2*max(-sin, halfSin/halfCos) <= shorter
	slight := halfCos >= math.Cos(math.Pi/s.Sides) // every join is the same, to the precision
	switch {
	case trims, sin >= 0 && (slight || s.MiterLimit*halfCos >= 1):
		return append(side, at.Add(s.right(in.Add(out)).Scale(0.5/(halfCos*halfCos))))
	case sin < 0:
		return append(side, at.Add(s.right(in)), at, at.Add(s.right(out)))
	}
	return s.appendTip(side, s.Join, at, in, out)
}

// appendTip goes round the outside of a turn to the left.
func (s Stroke) appendTip(side []geom.Vec2, tip Tip, at, in, out geom.Vec2) []geom.Vec2 {
	turn, run := math.Atan2(math.Abs(in.Cross(out)), in.Dot(out)), 0.0
	switch tip {
	case Round:
		arc := Arc{Center: at, U: s.right(in), V: in.Scale(s.Width / 2), Sweep: turn * 180 / math.Pi}
		return append(side, arc.Points(s.Budget.Steps(arc.Steps(s.Sides)))...)
	case Square:
		run = s.Width / 2 * math.Tan(turn/4)
	}
	return append(side, at.Add(s.right(in)).Add(in.Scale(run)), at.Add(s.right(out)).Sub(out.Scale(run)))
}
