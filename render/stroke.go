// This file draws a hidden-line drawing as a picture. Each segment writes its coverage
// of the pixels near it into an alpha mask, and the line colour is then laid over the
// background through that mask.

package render

import (
	"context"
	"image"
	"image/color"
	imagedraw "image/draw"
	"math"

	"csg/geom"
	"csg/internal/draw/camera"
)

// A pen is a line style. Its sizes are in pixels, in a picture of the default height.
type pen struct {
	width     float64
	dash, gap float64
	opacity   float64
}

var (
	visiblePen = pen{width: 1.6, opacity: 1}
	hiddenPen  = pen{width: 1, dash: 5, gap: 4, opacity: 0.4}
)

// linePicture draws the parts in the style Lines.
func linePicture(ctx context.Context, parts []Part, options Options) (*image.RGBA, error) {
	drawing, eye, err := drawingOf(ctx, parts, options)
	if err != nil {
		return nil, err
	}
	paper := options.backdrop()
	width, height := options.size()
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	mask := image.NewAlpha(picture.Rect)
	hiddenPen.draw(mask, drawing.Hidden, eye)
	visiblePen.draw(mask, drawing.Visible, eye)
	imagedraw.Draw(picture, picture.Rect, image.NewUniform(paper), image.Point{}, imagedraw.Src)
	imagedraw.DrawMask(picture, picture.Rect, image.NewUniform(lineColorFor(paper)), image.Point{}, mask, image.Point{}, imagedraw.Over)
	return picture, ctx.Err()
}

// lineColorFor returns a light colour for a dark background, and a dark one otherwise.
// A transparent background is judged as if it lay on white.
func lineColorFor(paper color.Color) color.Color {
	const darkGrey = 0x7000 // of 0xffff
	_, _, _, alpha := paper.RGBA()
	if grey := color.Gray16Model.Convert(paper).(color.Gray16); uint32(grey.Y)+0xffff-alpha < darkGrey {
		return color.RGBA{236, 239, 243, 255}
	}
	return color.RGBA{24, 30, 40, 255}
}

func (p pen) draw(mask *image.Alpha, lines [][]geom.Vec2, eye *camera.Camera) {
	const minScale = 0.7 // keeps the lines of a small picture about a pixel wide
	size := max(minScale, min(eye.Width, eye.Height)/DefaultHeight)
	p.width, p.dash, p.gap = size*p.width, size*p.dash, size*p.gap
	inPicture := func(v geom.Vec2) geom.Vec2 { return eye.Origin.Add(geom.V2(v.X, -v.Y).Scale(eye.Scale)) }
	for _, points := range lines {
		travelled := 0.0
		for i := range points[1:] {
			a, b := inPicture(points[i]), inPicture(points[i+1])
			p.stroke(mask, a, b, travelled)
			travelled += b.Sub(a).Len()
		}
	}
}

// stroke sets the coverage of the pixels near a segment from their distance to it. A
// pixel keeps its greatest coverage, so that joints are no darker than lines.
// travelled is the length of the polyline before a, which places the dashes.
func (p pen) stroke(mask *image.Alpha, a, b geom.Vec2, travelled float64) {
	length, radius := b.Sub(a).Len(), p.width/2+0.5
	along := b.Sub(a).Scale(1 / length)
	top, bottom := pixelsBetween(a.Y, b.Y, radius, mask.Rect.Dy())
	for y := top; y < bottom; y++ {
		row := float64(y) + 0.5
		left, right := pixelsBetween(xAt(a, b, row-radius), xAt(b, a, row+radius), radius, mask.Rect.Dx())
		for x := left; x < right; x++ {
			offset := geom.V2(float64(x)+0.5, row).Sub(a)
			nearest := max(0, min(length, offset.Dot(along)))
			coverage := min(1, radius-offset.Sub(along.Scale(nearest)).Len()) * p.dashAt(travelled+nearest)
			pixel := &mask.Pix[mask.PixOffset(x, y)]
			*pixel = max(*pixel, uint8(255*p.opacity*max(0, coverage)))
		}
	}
}

// dashAt is 1 within a dash and 0 between two, with a pixel's blur.
func (p pen) dashAt(travelled float64) float64 {
	if p.gap == 0 {
		return 1
	}
	fromMiddle := math.Abs(math.Remainder(travelled-p.dash/2, p.dash+p.gap))
	return max(0, min(1, p.dash/2+0.5-fromMiddle))
}

// xAt returns the X of the segment's point that is nearest to the height y. For a
// horizontal segment it returns that of a.
func xAt(a, b geom.Vec2, y float64) float64 {
	if a.Y == b.Y {
		return a.X
	}
	return a.X + (b.X-a.X)*max(0, min(1, (y-a.Y)/(b.Y-a.Y)))
}

// pixelsBetween returns the range of pixels, out of n, that are within a radius of the
// interval between a and b.
func pixelsBetween(a, b, radius float64, n int) (from, to int) {
	within := func(x float64) int { return int(max(0, min(float64(n), x))) }
	return within(min(a, b) - radius), within(max(a, b) + radius + 1)
}
