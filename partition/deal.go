package partition

import (
	"csg/geom"
	"csg/internal/base/scratch"
)

// shares counts the faces that reach to either side of a splitter, and those on it.
type shares struct{ front, back, on int }

// classify finds each face's side, for deal.
func (b *builder) classify(faces []face, s *splitter) shares {
	b.sides = scratch.Resize(b.sides, len(faces))
	var counts [geom.Both + 1]int
	for i, f := range faces {
		b.sides[i] = b.sideOf(f, s)
		counts[b.sides[i]]++
	}
	return shares{counts[geom.Front] + counts[geom.Both], counts[geom.Back] + counts[geom.Both], counts[geom.On]}
}

// deal sorts faces that have just been classified to the sides of the splitter,
// and cuts those that it crosses. The larger side overwrites the list.
func (b *builder) deal(faces []face, s *splitter, n shares) (front, back []face) {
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
