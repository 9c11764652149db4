package render

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/draw/camera"
	"csg/partition"
	"csg/solid"
)

// A table on a slab shades both the slab and the ground. Each pixel is held to a
// ray from the eye and another to the light.
func TestShadowsAgreeWithRays(t *testing.T) {
	table := solid.Box(16, 16, 1).Move(geom.V(0, 0, 14)).Union(solid.Box(2, 2, 15), solid.Box(16, 16, 1))
	tree, err := table.Tree(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, perspective := range []bool{false, true} {
		parts, options := []Part{{Solid: table}}, Options{Width: 240, Height: 180, Shadows: true, Perspective: perspective}
		bodies, err := bodiesOf(t.Context(), parts, Shaded)
		if err != nil {
			t.Fatal(err)
		}
		picture, err := Picture(t.Context(), parts, options)
		if err != nil {
			t.Fatal(err)
		}
		for level := range 2 { // the ground, and the slab's top
			shaded, lit := rays{tree, options.camera(bodies), float64(level)}.sortPixels(picture)
			checkDarker(t, level, shaded, lit)
		}
	}
}

// rays find the shadows on one level.
type rays struct {
	tree  *partition.Tree
	eye   *camera.Camera
	level float64
}

// sortPixels returns the blue of the pixels that show the level wholly shaded or wholly lit.
func (r rays) sortPixels(picture *image.RGBA) (shaded, lit []uint8) {
	for i := range len(picture.Pix) / 4 {
		from := r.eye.Unproject(geom.V(float64(i%picture.Rect.Dx())+0.5, float64(i/picture.Rect.Dx())+0.5, 0))
		back := r.eye.ToEye(from)
		switch shown, dark := r.around(from.Sub(back.Scale((from.Z - r.level) / back.Z))); {
		case shown == 9 && dark == 9:
			shaded = append(shaded, picture.Pix[4*i+2])
		case shown == 9 && dark == 0:
			lit = append(lit, picture.Pix[4*i+2])
		}
	}
	return shaded, lit
}

// around tries nine points, to keep clear of lines and of a shadow's edge.
func (r rays) around(p geom.Vec) (shown, dark int) {
	for k := range 9 {
		q := p.Add(geom.V(float64(k%3-1), float64(k/3-1), 1e-6).Scale(0.8))
		if _, hit := r.tree.Raycast(q, r.eye.ToEye(q)); !hit && r.tree.Contains(q.With(2, 0.5)) == (r.level > 0) {
			shown++
		}
		if _, hit := r.tree.Raycast(q, r.eye.World(keyLight)); hit {
			dark++
		}
	}
	return shown, dark
}

func checkDarker(t *testing.T, level int, shaded, lit []uint8) {
	t.Helper()
	if len(shaded) < 50 || len(lit) < 50 {
		t.Fatalf("at height %d, %d pixels are shaded and %d lit", level, len(shaded), len(lit))
	}
	if slices.Max(shaded)+20 > slices.Min(lit) {
		t.Errorf("at height %d, shadows are as bright as %d, and light as dark as %d", level, slices.Max(shaded), slices.Min(lit))
	}
}

func TestATransparentPartCastsNoShadow(t *testing.T) {
	for alpha, want := range map[uint8]bool{255: true, 100: false} {
		options := Options{Width: 200, Height: 150, Shadows: true, Background: color.Transparent}
		picture, err := Picture(t.Context(), []Part{{solid.Box(1, 1, 3), color.NRGBA{200, 0, 0, alpha}}}, options)
		if err != nil {
			t.Fatal(err)
		}
		if shadow := where(picture, func(c color.RGBA) bool { return c == color.RGBA{A: 56} }); shadow.Empty() == want {
			t.Errorf("at alpha %d the shadow takes %v", alpha, shadow)
		}
	}
}

// Any key light in a shadow would draw a bright streak along a shallow fold.
func TestAShadowHasNoKeyLight(t *testing.T) {
	post, roof := solid.Box(4, 4, 4), solid.Box(16, 16, 1).Move(geom.V(0, 0, 6))
	parts, options := []Part{{post, blue}, {roof, red}}, Options{View: &View{}, Shadows: true}
	picture := drawWith(t, options, parts...)
	middle := where(picture, isBlue)
	got := picture.RGBAAt((middle.Min.X+middle.Max.X)/2, (middle.Min.Y+middle.Max.Y)/2)
	if most := lit(blue, (ambient+fillPower*fillLight.Z)*1.02, 0); got.B > most.B || got.B < most.B-10 {
		t.Errorf("got %v, want about %v", got, most)
	}
}

func TestARoundSideTurnsFromTheLightWithoutSteps(t *testing.T) {
	checkSmooth(t, drawWith(t, Options{View: &View{}, Shadows: true}, Part{Solid: solid.Cylinder(1, 2, solid.Detail{Sides: 16})}), 45, 160)
}
