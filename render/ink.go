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

// A pen's sizes are in pixels, in a picture of the default height.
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
	marks := image.NewAlpha(picture.Rect)
	hiddenPen.draw(marks, drawing.Hidden, eye)
	visiblePen.draw(marks, drawing.Visible, eye)
	imagedraw.Draw(picture, picture.Rect, image.NewUniform(paper), image.Point{}, imagedraw.Src)
	imagedraw.DrawMask(picture, picture.Rect, image.NewUniform(inkFor(paper)), image.Point{}, marks, image.Point{}, imagedraw.Over)
	return picture, ctx.Err()
}

// inkFor is light on dark paper. Clear paper is taken to lie on white.
func inkFor(paper color.Color) color.Color {
	_, _, _, alpha := paper.RGBA()
	if grey := color.Gray16Model.Convert(paper).(color.Gray16); uint32(grey.Y)+0xffff-alpha < 0x7000 {
		return color.RGBA{236, 239, 243, 255}
	}
	return color.RGBA{24, 30, 40, 255}
}

func (p pen) draw(marks *image.Alpha, lines [][]geom.Vec2, eye *camera.Camera) {
	size := max(0.7, min(eye.Width, eye.Height)/DefaultHeight)
	p.width, p.dash, p.gap = size*p.width, size*p.dash, size*p.gap
	inPicture := func(v geom.Vec2) geom.Vec2 { return eye.Origin.Add(geom.V2(v.X, -v.Y).Scale(eye.Scale)) }
	for _, points := range lines {
		travelled := 0.0
		for i := range points[1:] {
			a, b := inPicture(points[i]), inPicture(points[i+1])
			p.stroke(marks, a, b, travelled)
			travelled += b.Sub(a).Len()
		}
	}
}

// stroke marks the pixels near a segment by their distance from it. A pixel keeps
// its darkest mark, so that joints are no darker than lines.
func (p pen) stroke(marks *image.Alpha, a, b geom.Vec2, travelled float64) {
	length, reach := b.Sub(a).Len(), p.width/2+0.5
	along := b.Sub(a).Scale(1 / length)
	top, bottom := pixelsBetween(a.Y, b.Y, reach, marks.Rect.Dy())
	for y := top; y < bottom; y++ {
		row := float64(y) + 0.5
		left, right := pixelsBetween(xAt(a, b, row-reach), xAt(b, a, row+reach), reach, marks.Rect.Dx())
		for x := left; x < right; x++ {
			offset := geom.V2(float64(x)+0.5, row).Sub(a)
			nearest := max(0, min(length, offset.Dot(along)))
			share := min(1, reach-offset.Sub(along.Scale(nearest)).Len()) * p.inkAt(travelled+nearest)
			pixel := &marks.Pix[marks.PixOffset(x, y)]
			*pixel = max(*pixel, uint8(255*p.opacity*max(0, share)))
		}
	}
}

// inkAt is 1 within a dash and 0 between two, with a pixel's blur.
func (p pen) inkAt(travelled float64) float64 {
	if p.gap == 0 {
		return 1
	}
	fromMiddle := math.Abs(math.Remainder(travelled-p.dash/2, p.dash+p.gap))
	return max(0, min(1, p.dash/2+0.5-fromMiddle))
}

// xAt returns X where a segment is nearest to a height. A level one gives its start.
func xAt(a, b geom.Vec2, y float64) float64 {
	if a.Y == b.Y {
		return a.X
	}
	return a.X + (b.X-a.X)*max(0, min(1, (y-a.Y)/(b.Y-a.Y)))
}

// pixelsBetween returns those of n pixels that are within reach of a stretch.
func pixelsBetween(a, b, reach float64, n int) (from, to int) {
	within := func(x float64) int { return int(max(0, min(float64(n), x))) }
	return within(min(a, b) - reach), within(max(a, b) + reach + 1)
}
