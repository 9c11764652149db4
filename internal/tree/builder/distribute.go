package builder

import (
	"csg/geom"
	"csg/internal/base/scratch"
)

// sideCounts are the numbers of faces that reach to either side of a splitter, and
// that lie on it.
type sideCounts struct{ front, back, on int }

// classify finds each face's side, for distribute.
func (b *builder) classify(faces []face, s *splitter) sideCounts {
	b.sides = scratch.Resize(b.sides, len(faces))
	var counts [geom.Both + 1]int
	for i, f := range faces {
		b.sides[i] = b.sideOf(f, s)
		counts[b.sides[i]]++
	}
	return sideCounts{counts[geom.Front] + counts[geom.Both], counts[geom.Back] + counts[geom.Both], counts[geom.On]}
}

// distribute sorts faces that have just been classified to the sides of the splitter,
// and cuts those that it crosses. The larger side overwrites the list.
func (b *builder) distribute(faces []face, s *splitter, n sideCounts) (front, back []face) {
	front, back = faces[:0], b.faces.Alloc(min(n.front, n.back))[:0]
	if n.front < n.back {
		front, back = back, front
	}
	for i, f := range faces {
		switch b.sides[i] {
		case geom.Front:
			front = append(front, f)
		case geom.Back:
			back = append(back, f)
		case geom.Both:
			b.sideOf(f, s) // measures it again, for the cut
			inFront, behind := b.clipper.CutPolygon(f.polygon, cutPlane)
			front, back = append(front, face{inFront, f.plane}), append(back, face{behind, f.plane})
		case geom.On:
		}
	}
	return front, back
}

func (b *builder) sideOf(f face, s *splitter) geom.Side {
	if f.plane == s.face {
		return geom.On
	}
	return b.clipper.PolygonSide(f.polygon, &s.plane)
}
