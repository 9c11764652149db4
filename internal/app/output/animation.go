package output

import (
	"context"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"csg/geom"
	"csg/internal/app/model"
	"csg/internal/base/diag"
	"csg/internal/base/fileio"
	"csg/internal/format/giffile"
	"csg/internal/format/pngfile"
	"csg/render"
)

// paletteFrames is how many frames, spread over the film, a GIF's colours are chosen from.
const paletteFrames = 6

// Animates fails unless all of the files can show an animation.
func (p Plan) Animates() error {
	for _, path := range p.paths {
		if kind := extension(path); kind != ".gif" && kind != ".png" {
			return fmt.Errorf("%s cannot hold an animation: write a .gif, or a .png for numbered pictures", path)
		}
	}
	return nil
}

// WriteFilm writes all of the files, or none. It holds one picture at a time.
func (p Plan) WriteFilm(ctx context.Context, film *model.Film) error {
	reels, err := p.reels(ctx, film)
	if err != nil {
		return err
	}
	var files []fileio.File
	for _, r := range reels {
		if r.isGIF() {
			files = append(files, r.gif(ctx))
		} else {
			files = append(files, r.pngs(ctx)...)
		}
	}
	return fileio.WriteAll(ctx, files...)
}

// A reel is what one output shows of a film.
type reel struct {
	film    *model.Film
	path    string
	part    string // or "" for all
	options render.Options
}

// reels builds every frame, to find faults before any is drawn, and the box that each camera must hold.
func (p Plan) reels(ctx context.Context, film *model.Film) (reels []reel, err error) {
	for i := 0; i < film.Frames && err == nil; i++ {
		err = film.Visit(ctx, "building", i, func(m *model.Model) (err error) {
			if i == 0 {
				reels, err = p.reelsOf(film, m)
			}
			for n := 0; n < len(reels) && err == nil; n++ {
				err = reels[n].include(ctx, m, i)
			}
			return err
		})
	}
	return reels, err
}

func (p Plan) reelsOf(film *model.Film, first *model.Model) ([]reel, error) {
	targets, err := p.targets(first)
	reels := make([]reel, len(targets))
	for i, t := range targets {
		reels[i] = reel{film: film, path: t.path, options: p.options.Picture}
		reels[i].options.Frame = new(geom.EmptyBox())
		if !slices.Contains(p.paths, t.path) { // {part} was filled in
			reels[i].part = t.model.Parts[0].Name
		}
	}
	return reels, err
}

// include widens the reel's camera to hold a frame.
func (r reel) include(ctx context.Context, m *model.Model, frame int) error {
	if err := checkNotInput(r.fileOf(frame), m.Inputs); err != nil {
		return err
	}
	parts, err := r.parts(ctx, m)
	if err != nil {
		return err
	}
	for _, part := range parts {
		surface, err := part.Solid.Mesh(ctx)
		if err != nil {
			return err
		}
		*r.options.Frame = r.options.Frame.Union(surface.Bounds())
	}
	return nil
}

func (r reel) parts(ctx context.Context, m *model.Model) ([]render.Part, error) {
	if r.part == "" {
		return pictureParts(ctx, m)
	}
	for _, alone := range m.Each() {
		if alone.Parts[0].Name == r.part {
			return pictureParts(ctx, alone)
		}
	}
	return nil, diag.InFile(m.Path, fmt.Sprintf("the part %q is missing", r.part), "with {part}, each part of the first frame must be in all of them")
}

func (r reel) draw(ctx context.Context, label string, frame int) (picture *image.RGBA, err error) {
	err = r.film.Visit(ctx, label, frame, func(m *model.Model) error {
		parts, err := r.parts(ctx, m)
		if err == nil {
			picture, err = render.Picture(ctx, parts, r.options)
		}
		return err
	})
	return picture, err
}

func (r reel) gif(ctx context.Context) fileio.File {
	return fileio.File{Path: r.path, Write: func(w io.Writer) error {
		histogram, samples := giffile.Histogram{}, min(paletteFrames, r.film.Frames)
		for i := range samples {
			picture, err := r.draw(ctx, "choosing colours", i*(r.film.Frames-1)/max(1, samples-1))
			if err != nil {
				return err
			}
			histogram.Add(picture)
		}
		return giffile.Write(w, histogram.Palette(), r.film.Frames, func(i int) (*image.RGBA, error) { return r.draw(ctx, "drawing", i) })
	}}
}

func (r reel) pngs(ctx context.Context) []fileio.File {
	files := make([]fileio.File, r.film.Frames)
	for i := range files {
		files[i] = fileio.File{Path: r.fileOf(i), Write: func(w io.Writer) error {
			picture, err := r.draw(ctx, "drawing", i)
			if err != nil {
				return err
			}
			return pngfile.Write(w, picture)
		}}
	}
	return files
}

func (r reel) isGIF() bool { return extension(r.path) == ".gif" }

// fileOf gives turn-000.png for turn.png, with enough digits for the names to sort in order.
func (r reel) fileOf(frame int) string {
	if r.isGIF() {
		return r.path
	}
	kind, digits := filepath.Ext(r.path), max(3, len(strconv.Itoa(r.film.Frames-1)))
	return fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(r.path, kind), digits, frame, kind)
}
