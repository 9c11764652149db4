// This file orders the triangles around each edge, to find those that lie back to back
// and those that face each other across empty space. twosided.go has the whole method.

package repair

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/halfedge"
	"csg/internal/meshing/weld"
)

const (
	// coincidentAngle is the angle within which triangles on an edge lie against each other.
	coincidentAngle = 1e-3
	// bentAngle is how far apart the two sides of a bent polygon may be, if they are cut
	// along different diagonals. It is also the most that such a diagonal may be creased.
	bentAngle = 0.5
)

// A fin is a half-edge, with the angle of its triangle around the edge. One that runs up
// faces toward greater angles.
type fin struct {
	edge  halfedge.Edge
	apex  int32 // the corner that is not on the edge
	angle float64
	isUp  bool
}

// A pairing is what the edges of a surface tell about its two-sided faces.
type pairing struct {
	*facet.Surface
	patches    weld.Sets // of triangles
	behind     []int32   // for each triangle, one that lies against it, or −1
	isUnpaired []bool    // for each triangle
	isBacked   []bool    // for each half-edge
	isOnBack   []bool    // for each point
}

func pairFins(s *facet.Surface) *pairing {
	n := len(s.Triangles)
	p := &pairing{s, weld.NewSets(n), slices.Repeat([]int32{-1}, n), make([]bool, n), make([]bool, 3*n), make([]bool, len(s.Points))}
	var fins []fin
	for ups, downs := range halfedge.NewTable(len(s.Points), s.Triangles).Edges(0, len(s.Points)) {
		switch fins = p.appendFins(fins[:0], ups, downs); {
		case len(fins) == 1:
		case len(fins) == 2 && len(ups) == 1:
			p.pairTwo(fins[0], fins[1])
		case len(fins) == 2:
			p.join(fins[0], fins[1]) // one is flipped, which is repaired later
		case len(fins) == 4 && len(ups) == 2 && p.pairFour(fins):
		default:
			p.pairAround(fins)
		}
	}
	return p
}

// appendFins lists the half-edges of one edge, with those that run up first.
func (p *pairing) appendFins(fins []fin, ups, downs []halfedge.Use) []fin {
	for _, u := range ups {
		fins = append(fins, fin{edge: u.Edge, isUp: true})
	}
	for _, u := range downs {
		fins = append(fins, fin{edge: u.Edge})
	}
	origin := p.Points[p.from(fins[0].edge)]
	axis := p.Points[p.from(fins[0].edge.Next())].Sub(origin).Unit()
	if len(ups) == 0 {
		axis = axis.Neg()
	}
	x := axis.Cross(geom.Axis((axis.MainAxis() + 1) % 3))
	y := axis.Cross(x)
	for i, f := range fins {
		fins[i].apex = p.from(f.edge.Next().Next())
		toApex := p.Points[fins[i].apex].Sub(origin)
		fins[i].angle = math.Atan2(toApex.Dot(y), toApex.Dot(x))
	}
	return fins
}

func (p *pairing) from(e halfedge.Edge) int32 { return p.Triangles[e.Triangle()][e.Corner()] }

func angleBetween(a, b fin) float64 {
	angle := math.Abs(a.angle - b.angle)
	return min(angle, 2*math.Pi-angle)
}

// mismatch is least for a triangle and its exact reverse, even where others have the
// same angle, as they do at a fold.
func mismatch(a, b fin) float64 {
	if a.apex == b.apex {
		return -1
	}
	return angleBetween(a, b)
}

func (p *pairing) join(a, b fin) {
	p.patches.Unite(int32(a.edge.Triangle()), int32(b.edge.Triangle()))
}

func (p *pairing) setBackToBack(a, b fin) {
	p.behind[a.edge.Triangle()], p.behind[b.edge.Triangle()] = int32(b.edge.Triangle()), int32(a.edge.Triangle())
	p.isBacked[a.edge], p.isBacked[b.edge] = true, true
	p.isOnBack[p.from(a.edge)], p.isOnBack[p.from(b.edge)] = true, true
}

// pairTwo keeps front and back apart at the rim of a hole in a two-sided body.
func (p *pairing) pairTwo(up, down fin) {
	if angleBetween(up, down) <= coincidentAngle {
		p.setBackToBack(up, down)
	} else {
		p.join(up, down)
	}
}

// pairFour reports whether two ups and two downs are the sides of two walls, and then
// pairs them. With so few to choose from, it can allow for bent polygons and slivers.
func (p *pairing) pairFour(fins []fin) bool {
	a, b, backA, backB := fins[0], fins[1], fins[2], fins[3]
	if mismatch(a, backB)+mismatch(b, backA) < mismatch(a, backA)+mismatch(b, backB) {
		backA, backB = backB, backA
	}
	if max(angleBetween(a, backA), angleBetween(b, backB)) > bentAngle {
		return false
	}
	p.setBackToBack(a, backA)
	p.setBackToBack(b, backB)
	p.join(a, backB)
	p.join(b, backA)
	return true
}

// pairAround joins each fin that runs up to the next around the edge, if that runs down.
func (p *pairing) pairAround(fins []fin) {
	for i := range fins {
		for _, other := range fins[max(0, i-maxCompared):i] {
			if angleBetween(fins[i], other) <= coincidentAngle {
				fins[i].angle = other.angle
				if fins[i].isUp != other.isUp {
					p.setBackToBack(fins[i], other)
				}
			}
		}
	}
	slices.SortFunc(fins, func(a, b fin) int { return cmp.Or(cmp.Compare(a.angle, b.angle), cmp.Compare(a.layer(), b.layer())) })
	for i, f := range fins {
		partner := fins[(i+len(fins)-1)%len(fins)]
		if f.isUp {
			partner = fins[(i+1)%len(fins)]
		}
		if partner.isUp != f.isUp && partner.angle != f.angle {
			p.join(f, partner)
		} else {
			p.isUnpaired[f.edge.Triangle()] = true
		}
	}
}

// maxCompared keeps the work linear on an edge with thousands of triangles.
const maxCompared = 32

// layer orders the fins of one wall. They face away from its middle, and on each side
// the first in the file is outermost.
func (f fin) layer() int {
	if f.isUp {
		return math.MaxInt32 - int(f.edge)
	}
	return int(f.edge) - math.MaxInt32
}
