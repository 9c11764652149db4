package main

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/base/diag"
	"csg/render"
)

const viewNames = "iso, top, bottom, front, back, left, right"

var (
	views = map[string]render.View{
		"iso": {Azimuth: 45, Elevation: math.Atan(1/math.Sqrt2) * 180 / math.Pi}, // along a cube's diagonal
		"top": {Elevation: 90}, "bottom": {Elevation: -90},
		"front": {}, "back": {Azimuth: 180},
		"left": {Azimuth: -90}, "right": {Azimuth: 90},
	}
	styles = map[string]render.Style{"solid": render.Shaded, "xray": render.XRay, "lines": render.Lines}
	axes   = map[string]int{"x": 0, "y": 1, "z": 2}
)

func pictureFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "size", Usage: "make pictures `WxH` pixels", Value: fmt.Sprintf("%dx%d", render.DefaultWidth, render.DefaultHeight)},
		&cli.StringFlag{Name: "view", Usage: "look from `VIEW`: " + viewNames + ", or AZIMUTH,ELEVATION in degrees", DefaultText: "35,30"},
		&cli.BoolFlag{Name: "perspective", Usage: "draw far things smaller", DisableDefaultText: true},
		&cli.StringFlag{Name: "zoom", Usage: "enlarge the middle of pictures by `FACTOR`", DefaultText: "1"},
		&cli.StringFlag{Name: "style", Usage: "draw in `STYLE`: solid, xray or lines", DefaultText: "solid"},
		&cli.StringFlag{Name: "section", Usage: "cut pictures open at a `PLANE` such as x=0, removing the side with the larger coordinate"},
		&cli.BoolFlag{Name: "shadows", Usage: "let parts cast shadows", DisableDefaultText: true},
		&cli.StringFlag{Name: "background", Usage: "put `COLOR` behind pictures: a name, #rrggbb or transparent", DefaultText: "nearly white"},
	}
}

func pictureOptions(c *cli.Context) (render.Options, error) {
	o := render.Options{Perspective: c.Bool("perspective"), Shadows: c.Bool("shadows")}
	var err error
	o.Width, o.Height, err = parseSize(c.String("size"))
	return o, cmp.Or(err,
		readFlag(c, "view", parseView, &o.View),
		readFlag(c, "zoom", parseZoom, &o.Zoom),
		readFlag(c, "style", parseStyle, &o.Style),
		readFlag(c, "section", parseSection, &o.Section),
		readFlag(c, "background", parseBackground, &o.Background))
}

// readFlag parses a flag, in any letter case, if it was given.
func readFlag[T any](c *cli.Context, name string, parse func(string) (T, error), into *T) (err error) {
	if c.IsSet(name) {
		*into, err = parse(strings.ToLower(strings.TrimSpace(c.String(name))))
	}
	return err
}

func parseSize(text string) (width, height int, err error) {
	left, right, _ := strings.Cut(strings.ToLower(text), "x")
	width, widthErr := strconv.Atoi(left)
	height, heightErr := strconv.Atoi(right)
	if widthErr != nil || heightErr != nil || min(width, height) < 1 || max(width, height) > render.MaxSize {
		return 0, 0, usageErrorf("for example: --size 800x600", "--size must be a width and a height from 1 to %d, not %q", render.MaxSize, text)
	}
	return width, height, nil
}

func parseView(text string) (*render.View, error) {
	if view, ok := views[text]; ok {
		return &view, nil
	}
	left, right, _ := strings.Cut(text, ",")
	azimuth, hasAzimuth := finiteNumber(left)
	elevation, hasElevation := finiteNumber(right)
	if !hasAzimuth || !hasElevation {
		return nil, usageErrorf("for example: --view top, or --view 30,20", "--view must be %s, or an azimuth and an elevation, not %q", viewNames, text)
	}
	return &render.View{Azimuth: azimuth, Elevation: elevation}, nil
}

func parseZoom(text string) (float64, error) {
	zoom, ok := finiteNumber(text)
	if !ok || zoom < render.MinZoom || zoom > render.MaxZoom {
		return 0, usageErrorf("for example: --zoom 2", "--zoom must be a number from %v to %v, not %q", render.MinZoom, render.MaxZoom, text)
	}
	return zoom, nil
}

func parseStyle(text string) (render.Style, error) {
	style, ok := styles[text]
	if !ok {
		return 0, usageErrorf("for example: --style xray", "--style must be solid, xray or lines, not %q", text)
	}
	return style, nil
}

func parseSection(text string) (*geom.Plane, error) {
	name, number, _ := strings.Cut(text, "=")
	axis, hasAxis := axes[strings.TrimSpace(name)]
	offset, hasOffset := finiteNumber(number)
	if !hasAxis || !hasOffset {
		return nil, usageErrorf("for example: --section x=0", "--section must be x, y or z, then = and a number, not %q", text)
	}
	return &geom.Plane{Normal: geom.Axis(axis), Offset: offset}, nil
}

func parseBackground(text string) (color.Color, error) {
	if text == "transparent" || text == "none" {
		return color.Transparent, nil
	}
	background, ok := appearance.ParseColor(text)
	if !ok {
		hint := cmp.Or(diag.DidYouMean(text, appearance.ColorNames()), `for example: --background white, or --background "#202830"`)
		return nil, usageErrorf(hint, "--background must be a colour's name, #rrggbb or transparent, not %q", text)
	}
	return background, nil
}

func finiteNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}
