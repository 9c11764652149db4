package snap

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/facet"
)

// A lookup finds the places on an original that points are near. It works in the
// copy's coordinates.
type lookup struct {
	*facet.Mesh
	uncertainty float64
	planes      []geom.Plane
	// versions holds the points as they are now, and as they were written. A copy that
	// this program has made comes from the first, and any other from the second.
	versions [2][]geom.Vec
	indexes  [2]*pointIndex
	// around lists the facet of each triangle at each point, from that point's start.
	around, starts []int32
	creases        [][][2]int32 // of each facet, once they are needed
}

func newLookup(o Original, uncertainty float64) *lookup {
	l := &lookup{Mesh: o.Mesh, uncertainty: uncertainty, planes: o.By.Planes(nil, o.Planes)}
	for i, points := range [2][]geom.Vec{o.Points, o.Written} {
		l.versions[i] = mapped(points, o.By)
		l.indexes[i] = newPointIndex(l.versions[i], uncertainty)
	}
	corners := make([]int32, 3*len(o.Triangles))
	for i := range corners {
		corners[i] = int32(i)
	}
	l.around, l.starts = parallel.BucketSort(corners, len(o.Points), func(i *int32) int32 { return o.Triangles[*i/3][*i%3] })
	for i, corner := range l.around {
		l.around[i] = o.FacetOf[corner/3]
	}
	return l
}

func mapped(points []geom.Vec, by geom.Affine) []geom.Vec {
	if by == geom.Identity() {
		return points
	}
	images := make([]geom.Vec, len(points))
	for i, p := range points {
		images[i] = by.Point(p)
	}
	return images
}

// The kinds of contact. A later one is preferred.
const (
	noContact = iota
	onFace
	onCrease
	onCorner
)

// A contact is a place on the original that a point is near.
type contact struct {
	kind     int
	distance float64
	from, to int32   // the ends of the crease; from is also the corner
	along    float64 // the fraction of the way along the crease
	facet    int32   // of the face, or beside the crease
	facets   []int32 // all that the point is near, unless it is at a corner
}

// contacts looks up each of the points.
func (o *lookup) contacts(points []geom.Vec) []contact {
	contacts := make([]contact, len(points))
	var rest []int32
	for i, p := range points {
		for _, index := range o.indexes {
			if corner, found := index.nearest(p); found {
				o.improve(&contacts[i], contact{kind: onCorner, distance: index.points[corner].Sub(p).Len(), from: corner})
			}
		}
		if contacts[i].kind == noContact {
			rest = append(rest, int32(i))
		}
	}
	tree := newPointTree(points, rest)
	for _, corners := range o.versions {
		for i, t := range o.Triangles {
			tree.visit(geom.BoxOf(corners[t[0]], corners[t[1]], corners[t[2]]).Grow(o.uncertainty), func(point int32) {
				o.touchTriangle(&contacts[point], points[point], corners, i)
			})
		}
	}
	return contacts
}

func (o *lookup) improve(best *contact, c contact) {
	if !(c.distance <= o.uncertainty) {
		return
	}
	if c.kind != onCorner && !slices.Contains(best.facets, c.facet) {
		best.facets = append(best.facets, c.facet)
	}
	if c.kind > best.kind || c.kind == best.kind && c.distance < best.distance {
		c.facets = best.facets
		*best = c
	}
}

// touchTriangle improves a point's contact with those on one triangle and its edges.
func (o *lookup) touchTriangle(best *contact, p geom.Vec, corners []geom.Vec, triangle int) {
	t, number := o.Triangles[triangle], o.FacetOf[triangle]
	normal := corners[t[1]].Sub(corners[t[0]]).Cross(corners[t[2]].Sub(corners[t[0]]))
	inside := normal != geom.Vec{}
	for i, from := range t {
		to, beyond := t[(i+1)%3], o.FacetOf[o.Across[triangle][i]]
		edge, offset := corners[to].Sub(corners[from]), p.Sub(corners[from])
		inside = inside && edge.Cross(offset).Dot(normal) >= 0
		along := max(0, min(1, offset.Dot(edge)/edge.Dot(edge)))
		c := contact{kind: onCrease, distance: offset.Sub(edge.Scale(along)).Len(), from: from, to: to, along: along, facet: number}
		if beyond == number {
			c.kind = onFace
		}
		o.improve(best, c)
	}
	if inside {
		distance := math.Abs(p.Sub(corners[t[0]]).Dot(normal.Unit()))
		o.improve(best, contact{kind: onFace, distance: distance, facet: number})
	}
}

// facetsAt lists the facets that a contact is on, some more than once.
func (o *lookup) facetsAt(c *contact) []int32 {
	if c.kind == onCorner {
		return o.around[o.starts[c.from]:o.starts[c.from+1]]
	}
	return c.facets
}

// creasesOf returns the edges around a facet.
func (o *lookup) creasesOf(number int32) [][2]int32 {
	if o.creases == nil {
		o.creases = make([][][2]int32, len(o.Planes))
		for i, t := range o.Triangles {
			for corner, neighbour := range o.Across[i] {
				if own := o.FacetOf[i]; o.FacetOf[neighbour] != own {
					o.creases[own] = append(o.creases[own], [2]int32{t[corner], t[(corner+1)%3]})
				}
			}
		}
	}
	return o.creases[number]
}

// facetUnder returns the plane of a facet that a triangle with these contacts lies on.
// A triangle without area may lie on several, and takes the one most like its normal.
func (o *lookup) facetUnder(mover *Mover, triangle int32, normal geom.Vec, contacts []contact) (h geom.Plane, ok bool) {
	var candidates []int32
	for _, point := range mover.surface.Triangles[triangle] {
		if contacts[point].kind == noContact {
			return h, false
		} else if facets := o.facetsAt(&contacts[point]); candidates == nil || len(facets) < len(candidates) {
			candidates = facets
		}
	}
	best := 0.0
	for _, number := range candidates {
		if cosine := math.Abs(o.planes[number].Normal.Dot(normal)); cosine > best && mover.surface.LiesOn(triangle, o.planes[number], mover.tolerance) {
			h, best = o.planes[number], cosine
		}
	}
	return Facing(h, normal), best > 0
}
