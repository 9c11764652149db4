package svgfile

import (
	"math"
	"unicode"

	"csg/geom"
	"csg/internal/format/drawing"
)

// A subpath is a polyline of one point or more.
type subpath struct {
	points []geom.Vec2
	closed bool
}

// A subdivision says into how many steps curves are cut.
type subdivision interface {
	ArcSteps(drawing.Arc) float64
	BezierSteps(drawing.Bezier) float64
}

// A pen draws subpaths.
type pen struct {
	subdivision
	budget   *drawing.Budget
	subpaths []subpath
	at       geom.Vec2
	down     bool // the next segment extends the last subpath
	// control is the last control point, if the last command was a curve of this degree.
	control geom.Vec2
	degree  int
}

func (p *pen) moveTo(to geom.Vec2) { p.at, p.down, p.degree = to, false, 0 }

func (p *pen) lineTo(points ...geom.Vec2) {
	p.budget.Spend(1)
	if !p.down {
		p.subpaths, p.down = append(p.subpaths, subpath{points: []geom.Vec2{p.at}}), true
	}
	last := &p.subpaths[len(p.subpaths)-1]
	last.points = append(last.points, points...)
	p.at, p.degree = last.points[len(last.points)-1], 0
}

func (p *pen) close() {
	p.lineTo()
	last := &p.subpaths[len(p.subpaths)-1]
	last.closed = true
	p.moveTo(last.points[0])
}

func (p *pen) curveTo(controls ...geom.Vec2) {
	curve := append(drawing.Bezier{p.at}, controls...)
	p.lineTo(curve.Points(p.budget.Steps(p.BezierSteps(curve)))[1:]...)
	p.control, p.degree = controls[len(controls)-2], len(controls)
}

// reflectedControl returns the first control point of a smooth curve (S or T): the
// previous curve's last control point, reflected in the current point.
func (p *pen) reflectedControl(degree int) geom.Vec2 {
	if p.degree != degree {
		return p.at
	}
	return p.at.Scale(2).Sub(p.control)
}

// arcTo draws an elliptical arc, given by its endpoints. It finds the centre in the
// coordinates in which the ellipse is a unit circle. Radii that are too small are
// scaled up until they span the chord, as the SVG specification requires.
func (p *pen) arcTo(radii geom.Vec2, tilt float64, large, positive bool, to geom.Vec2) {
	if radii.X == 0 || radii.Y == 0 || to == p.at {
		p.lineTo(to)
		return
	}
	sin, cos := geom.SinCos(tilt)
	u, v := geom.V2(cos, sin).Scale(math.Abs(radii.X)), geom.V2(-sin, cos).Scale(math.Abs(radii.Y))
	half := p.at.Sub(to).Scale(0.5)
	start := geom.V2(half.Dot(u)/u.Dot(u), half.Dot(v)/v.Dot(v))
	halfChord := start.Len()
	// A chord within rounding error of the diameter is the diameter. The square root
	// below would magnify that error, and move the centre.
	const diameterEpsilon = 1e-14
	if halfChord > 1-diameterEpsilon {
		u, v = u.Scale(halfChord), v.Scale(halfChord)
		start = start.Scale(1 / halfChord)
		halfChord = 1
	}
	center := geom.V2(start.Y, -start.X).Scale(math.Sqrt(1-halfChord*halfChord) / halfChord)
	if large == positive {
		center = center.Scale(-1)
	}
	p.follow(drawing.Arc{
		Center: to.Add(half).Add(u.Scale(center.X)).Add(v.Scale(center.Y)), U: u, V: v,
		From:  math.Atan2(start.Y-center.Y, start.X-center.X) * 180 / math.Pi,
		Sweep: sweep(halfChord, large, positive),
	}, to)
}

// sweep returns the degrees of an arc of the unit circle.
func sweep(halfChord float64, large, positive bool) float64 {
	degrees := math.Asin(halfChord) / math.Pi * 360
	if large {
		degrees = 360 - degrees
	}
	if positive {
		return degrees
	}
	return -degrees
}

// follow draws an arc that starts at the pen, and ends it exactly at a point.
func (p *pen) follow(arc drawing.Arc, to geom.Vec2) {
	steps := p.budget.Steps(p.ArcSteps(arc))
	p.lineTo(append(arc.Points(steps)[1:steps], to)...)
}

func (p *pen) continues(s *scanner) bool { return s.more() && !p.budget.Overdrawn() }

// path draws the data of a <path>.
func (p *pen) path(s *scanner) {
	if s.more() && !s.next("Mm") {
		s.expected("M")
	}
	for p.continues(s) {
		command := rune(s.text[s.at])
		if s.take("Zz") {
			p.close()
			continue
		} else if !s.take("MmLlHhVvCcSsQqTtAa") {
			s.expected("a path command")
		}
		for again := s.err == nil; again; again = p.continues(s) && s.atNumber() {
			p.segment(s, command)
			if unicode.ToUpper(command) == 'M' {
				command += 'L' - 'M' // further points are joined by lines
			}
		}
	}
}

func (p *pen) segment(s *scanner, command rune) {
	var origin geom.Vec2
	if unicode.IsLower(command) {
		origin = p.at
	}
	point := func() geom.Vec2 { return origin.Add(s.point()) }
	switch unicode.ToUpper(command) {
	case 'M':
		p.moveTo(point())
	case 'L':
		p.lineTo(point())
	case 'H':
		p.lineTo(geom.V2(origin.X+s.number(), p.at.Y))
	case 'V':
		p.lineTo(geom.V2(p.at.X, origin.Y+s.number()))
	case 'C':
		p.curveTo(point(), point(), point())
	case 'S':
		p.curveTo(p.reflectedControl(3), point(), point())
	case 'Q':
		p.curveTo(point(), point())
	case 'T':
		p.curveTo(p.reflectedControl(2), point())
	case 'A':
		p.arcTo(s.point(), s.number(), s.flag(), s.flag(), point())
	}
}
