package solid_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/partition"
	"csg/solid"
)

// loopOf takes the X and Y of each point in turn.
func loopOf(xy ...float64) (points []geom.Vec2) {
	for pair := range slices.Chunk(xy, 2) {
		points = append(points, geom.V2(pair[0], pair[1]))
	}
	return points
}

func outlinesOf(t *testing.T, p solid.Profile) [][]geom.Vec2 {
	t.Helper()
	outlines, err := p.Outlines(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return outlines
}

func profileArea(t *testing.T, p solid.Profile) float64 {
	t.Helper()
	m, err := p.Measure(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return m.Area
}

func TestProfileAreasAndCorners(t *testing.T) {
	const round, sharp, chamfer = solid.RoundCorners, solid.SharpCorners, solid.ChamferCorners
	square, four, auto := solid.Rect(10, 10), solid.Detail{Sides: 4}, solid.Detail{}
	frame, ell := square.Subtract(solid.Rect(4, 4)), solid.Polygon(loopOf(0, 0, 10, 0, 10, 4, 4, 4, 4, 10, 0, 10))
	a, b := loopOf(0, 0, 2, 0, 2, 2, 0, 2), loopOf(1, 1, 3, 1, 3, 3, 1, 3)
	steps := solid.Box(10, 10, 2).Union(solid.Box(20, 2, 2).Move(geom.V(0, 0, 2)))
	for name, c := range map[string]struct {
		profile           solid.Profile
		area              float64
		outlines, corners int
	}{
		"nothing":               {solid.Profile{}, 0, 0, 0},
		"circle":                {solid.Circle(2, solid.Detail{Sides: 12}), 12, 1, 12},
		"clockwise":             {solid.Polygon(loopOf(0, 0, 0, 3, 2, 3, 4, 3, 4, 3, 4, 0, 0, 0)), 12, 1, 4},
		"bow tie":               {solid.Polygon(loopOf(0, 0, 2, 2, 2, 0, 0, 2)), 2, 2, 6},
		"line":                  {solid.Polygon(loopOf(0, 0, 1, 1, 2, 2)), 0, 0, 0},
		"twice over":            {solid.Polygon(a, a), 0, 0, 0},
		"even-odd":              {solid.Polygon(a, b), 6, 2, 12},
		"non-zero":              {solid.FilledPolygon(partition.NonZero, a, b), 7, 1, 8},
		"hole":                  {frame, 84, 2, 8},
		"hole that touches":     {square.Subtract(solid.Circle(1, four).Move(geom.V2(4, 0))), 98, 2, 8},
		"flush":                 {square.Union(square.Move(geom.V2(10, 0))).Rotate(17), 200, 1, 4},
		"huge cutter":           {square.Subtract(solid.Rect(2e9, 2e9).Move(geom.V2(1e9, 0))), 50, 1, 4},
		"complement":            {square.Intersect(solid.Rect(4, 4).Complement()), 84, 2, 8},
		"mirrored":              {ell.Mirror(geom.V2(1, 0)).Scale(geom.V2(2, 3)), 384, 1, 6},
		"hull":                  {ell.Hull(), 82, 1, 5},
		"sum":                   {frame.Minkowski(solid.Rect(2, 2)), 140, 2, 8},
		"sum of concave ones":   {ell.Minkowski(ell), 292, 1, 8},
		"sum that fills a hole": {solid.Rect(6, 6).Move(geom.V2(50, 0)).Minkowski(frame), 256, 1, 4},
		"grown round":           {square.Offset(1, round, four), 142, 1, 8},
		"grown sharp":           {ell.Offset(1, sharp, auto), 108, 1, 6},
		"grown chamfered":       {square.Offset(1, chamfer, auto), 140 + 8*(math.Sqrt2-1), 1, 8},
		"shrunk round":          {ell.Offset(-1, round, four), 28.5, 1, 7},
		"shrunk to nothing":     {square.Rotate(30).Offset(-5, sharp, auto), 0, 0, 0},
		"shrunk past nothing":   {solid.Circle(5, solid.Detail{Sides: 6}).Rotate(15).Offset(-4.5, round, auto), 0, 0, 0},
		"hole closes":           {frame.Rotate(45).Offset(2.5, sharp, auto), 225, 1, 4},
		"shell":                 {square.Shell(1, round, auto), 36, 2, 8},
		"section":               {solid.Cone(4, 0, 4, four).Section(2), 8, 1, 4},
		"section at the foot":   {steps.Section(0), 100, 1, 4},
		"section at a step":     {steps.Section(2), 120, 1, 12},
		"section at the top":    {steps.Section(4), 40, 1, 4},
		"section at a tip":      {solid.Cone(4, 0, 4, four).Section(4), 0, 0, 0},
		"section that misses":   {steps.Section(5), 0, 0, 0},
		"silhouette":            {steps.Silhouette(), 120, 1, 12},
		"silhouette, tilted":    {solid.Box(2, 2, 2).Rotate(geom.Axis(0), 45).Silhouette(), 4 * math.Sqrt2, 1, 4},
		"silhouette, holed":     {frame.Extrude(3).Silhouette(), 84, 2, 8},
	} {
		t.Run(name, func(t *testing.T) {
			wantNear(t, "the area", profileArea(t, c.profile), c.area, 1e-9)
			wantNear(t, "the prism's volume", measure(t, c.profile.Extrude(3)).Volume, 3*c.area, 1e-9)
			if got := outlinesOf(t, c.profile); len(got) != c.outlines || len(slices.Concat(got...)) != c.corners {
				t.Errorf("the outlines are %v, want %d with %d corners", got, c.outlines, c.corners)
			}
		})
	}
}

func TestProfilesWorkAtAnyScale(t *testing.T) {
	for _, s := range []float64{1e-15, 1e-6, 1, 1e9, 1e15} {
		triangle := solid.Polygon(loopOf(0, 0, s, 0, 0, s))
		p := solid.Rect(8*s, 8*s).Offset(s, solid.SharpCorners, solid.Detail{}).Subtract(triangle, solid.Rect(1, 1).Move(geom.V2(3, 3)).Scale(geom.V2(s, s)))
		wantNear(t, "the area", profileArea(t, p)/s/s, 98.5, 1e-9)
	}
}

func TestNeedleIsCutOff(t *testing.T) {
	needle := solid.Polygon(loopOf(0, 0, -100, 0.001, -100, -0.001))
	box, err := needle.Offset(1, solid.SharpCorners, solid.Detail{}).Bounds(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	wantNear(t, "the tip", box.Max.X, 1000, 1e-6)
}

func TestUnboundedProfile(t *testing.T) {
	outside := solid.Rect(2, 2).Complement()
	if _, err := outside.Outlines(t.Context()); !errors.Is(err, solid.ErrUnbounded) {
		t.Errorf("the error is %v", err)
	}
	wantNear(t, "the volume", measure(t, solid.Box(4, 4, 9).Intersect(outside.Extrude(3))).Volume, 36, 1e-9)
}

func TestProfileErrorsNameTheArgument(t *testing.T) {
	square := solid.Rect(1, 1)
	for argument, p := range map[string]solid.Profile{
		"y":         square.Union(solid.Rect(1, -1)).Rotate(3),
		"r":         square.Subtract(solid.Circle(math.NaN(), solid.Detail{})).Hull(),
		"points":    solid.Polygon(loopOf(0, 0, 1, 0, 0, math.Inf(1))).Minkowski(square),
		"d":         square.Offset(math.NaN(), solid.RoundCorners, solid.Detail{}),
		"corners":   square.Offset(1, 9, solid.Detail{}),
		"thickness": square.Shell(0, solid.RoundCorners, solid.Detail{}),
		"matrix":    square.Transform(geom.Rotation(geom.Axis(0), 90)),
		"z":         square.Extrude(1).Section(math.Inf(1)),
		"h":         square.Extrude(0).Silhouette(),
	} {
		if bad := (*solid.ArgumentError)(nil); !errors.As(p.Err(), &bad) || bad.Argument != argument {
			t.Errorf("the error is %v, want one about %s", p.Err(), argument)
		}
	}
}

// signedDistance is negative within the outlines.
func signedDistance(outlines [][]geom.Vec2, p geom.Vec2) float64 {
	distance, sign := math.Inf(1), 1.0
	for _, points := range outlines {
		for i, a := range points {
			b := points[(i+1)%len(points)]
			distance = min(distance, geom.SegmentDistance(outline.Lift(p, 0), outline.Lift(a, 0), outline.Lift(b, 0)))
			if (a.Y > p.Y) != (b.Y > p.Y) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b.Y > a.Y) {
				sign = -sign
			}
		}
	}
	return sign * distance
}

// randomLoop keeps to a coarse grid, so that it crosses, touches and overlaps itself.
func randomLoop(random *rand.Rand) []geom.Vec2 {
	points := make([]geom.Vec2, 3+random.IntN(10))
	for i := range points {
		points[i] = geom.V2(float64(random.IntN(9)), float64(random.IntN(9)))
	}
	return points
}

func TestSumsOfProfilesMatchSumsOfSolids(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, pen := solid.Polygon(randomLoop(random)), solid.Polygon(randomLoop(random)).Hull().Scale(geom.V2(0.25, 0.25))
		wantNear(t, "the area", profileArea(t, p.Minkowski(pen)), measure(t, solid.Minkowski(p.Extrude(0.5), pen.Extrude(0.5))).Volume, 1e-8)
	}
}

func TestSumKeepsSmallHoleInHugeProfile(t *testing.T) {
	sum := solid.Rect(1e6, 1e6).Subtract(solid.Rect(2, 2)).Minkowski(solid.Rect(1, 1))
	wantNear(t, "the hole", profileArea(t, solid.Rect(9, 9).Subtract(sum)), 1, 1e-6)
}

func TestOffsetsOfRandomPolygonsKeepTheirDistance(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		points := randomLoop(random)
		p, d := solid.Polygon(points), float64(random.IntN(13)-5)/4
		before, after := outlinesOf(t, p), outlinesOf(t, p.Offset(d, solid.RoundCorners, solid.Detail{}))
		for range 200 {
			at := geom.V2(14*random.Float64()-3, 14*random.Float64()-3)
			distance := signedDistance(before, at)
			if (distance < 0) != (signedDistance([][]geom.Vec2{points}, at) < 0) {
				t.Fatalf("seed %d: the polygon is wrong at %v", seed, at)
			}
			if math.Abs(distance-d) > solid.DefaultPrecision && (distance < d) != (signedDistance(after, at) < 0) {
				t.Fatalf("seed %d: the offset by %g is wrong at %v", seed, d, at)
			}
		}
	}
}
