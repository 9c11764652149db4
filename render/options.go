package render

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"math"

	"csg/geom"
)

// Sizes of pictures, in pixels.
const (
	DefaultWidth  = 1024
	DefaultHeight = 768
	MaxSize       = 8192 // of each side
)

// The range of Options.Zoom.
const (
	MinZoom = 0.01
	MaxZoom = 10000
)

// unitLengthError is how far from 1 the length of a section's normal may be.
const unitLengthError = 1e-9

var background = color.RGBA{246, 247, 249, 255}

// A View is where the eye is, in degrees. The zero value is the front, seen from −Y.
type View struct {
	Azimuth   float64 // from the front toward +X
	Elevation float64 // above the horizon
}

// A Style is a way to draw.
type Style int

// The styles.
const (
	Shaded Style = iota // lit faces, with lines on creases and outlines
	XRay                // the same with every part see-through
	Lines               // only the lines, dashed where they are hidden
)

// Options adjust a picture. The zero value is ready to use.
type Options struct {
	Width, Height int // zero means the default

	View        *View   // nil is from the right, above and the front, or the back if a section opens there
	Perspective bool    // instead of a parallel projection
	Zoom        float64 // enlarges about the picture's middle; zero means 1
	// Frame is the box that fills the picture, which keeps the camera steady
	// over a series of pictures. If it is nil, the parts fill the picture.
	Frame *geom.Box

	Style Style
	// Section removes what is in front of it, and the cut gets a contrasting colour.
	Section    *geom.Plane
	Shadows    bool
	Background color.Color // may be transparent; nil is nearly white
}

func (o Options) size() (width, height int) {
	return cmp.Or(o.Width, DefaultWidth), cmp.Or(o.Height, DefaultHeight)
}

func (o Options) view() View {
	if o.View != nil {
		return *o.View
	}
	view := View{Azimuth: 35, Elevation: 30}
	if o.Section != nil && o.Section.Normal.Y > 0 {
		view.Azimuth = 180 - view.Azimuth // from the front the cut would not show
	}
	return view
}

func (o Options) backdrop() color.RGBA {
	if o.Background == nil {
		return background
	}
	return color.RGBAModel.Convert(o.Background).(color.RGBA)
}

func (o Options) check() error {
	width, height := o.size()
	switch zoom, view := cmp.Or(o.Zoom, 1), o.view(); {
	case min(width, height) < 1 || max(width, height) > MaxSize:
		return fmt.Errorf("a picture's sides must be from 1 to %d pixels, not %d×%d", MaxSize, width, height)
	case !(zoom >= MinZoom && zoom <= MaxZoom):
		return fmt.Errorf("the zoom must be from %v to %v, not %v", MinZoom, MaxZoom, zoom)
	case !geom.V(view.Azimuth, view.Elevation, 0).IsFinite():
		return fmt.Errorf("the view's angles must be finite, not %v and %v", view.Azimuth, view.Elevation)
	case o.Style < Shaded || o.Style > Lines:
		return fmt.Errorf("there is no style %d", o.Style)
	case o.Section != nil && !(math.Abs(o.Section.Normal.Len()-1) < unitLengthError):
		return errors.New("the section's normal must have length 1")
	case o.Section != nil && !o.Section.Normal.Scale(o.Section.Offset).IsFinite():
		return errors.New("the section's offset must be finite")
	case o.Frame != nil && !hasVolume(*o.Frame):
		return errors.New("the frame must be a finite box that has volume")
	}
	return nil
}

func hasVolume(b geom.Box) bool {
	size := b.Size()
	return size.IsFinite() && min(size.X, size.Y, size.Z) > 0
}
