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

// paletteFrames is how many frames, spread over the animation, a GIF's colours are chosen from.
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

// WriteAnimation writes all of the files, or none. It holds one picture at a time.
func (p Plan) WriteAnimation(ctx context.Context, animation *model.Animation) error {
	sequences, err := p.sequences(ctx, animation)
	if err != nil {
		return err
	}
	var files []fileio.File
	for _, s := range sequences {
		if s.isGIF() {
			files = append(files, s.gif(ctx))
		} else {
			files = append(files, s.pngs(ctx)...)
		}
	}
	return fileio.WriteAll(ctx, files...)
}

// A sequence is the frames that go to one output: a GIF, or numbered PNG files.
type sequence struct {
	animation *model.Animation
	path      string
	part      string // or "" for all
	options   render.Options
}

// sequences returns a sequence for each output. It builds every frame once, to find
// faults before anything is drawn, and to find the box that each camera must hold.
func (p Plan) sequences(ctx context.Context, animation *model.Animation) (sequences []sequence, err error) {
	for i := 0; i < animation.Frames && err == nil; i++ {
		err = animation.Visit(ctx, "building", i, func(m *model.Model) (err error) {
			if i == 0 {
				sequences, err = p.sequencesOf(animation, m)
			}
			for n := 0; n < len(sequences) && err == nil; n++ {
				err = sequences[n].include(ctx, m, i)
			}
			return err
		})
	}
	return sequences, err
}

func (p Plan) sequencesOf(animation *model.Animation, first *model.Model) ([]sequence, error) {
	targets, err := p.targets(first)
	sequences := make([]sequence, len(targets))
	for i, t := range targets {
		sequences[i] = sequence{animation: animation, path: t.path, options: p.options.Picture}
		sequences[i].options.Frame = new(geom.EmptyBox())
		if !slices.Contains(p.paths, t.path) { // {part} was filled in
			sequences[i].part = t.model.Parts[0].Name
		}
	}
	return sequences, err
}

// include widens the box that the sequence's camera holds, to take in a frame.
func (s sequence) include(ctx context.Context, m *model.Model, frame int) error {
	if err := checkNotInput(s.fileOf(frame), m.Inputs); err != nil {
		return err
	}
	parts, err := s.parts(ctx, m)
	if err != nil {
		return err
	}
	for _, part := range parts {
		surface, err := part.Solid.Mesh(ctx)
		if err != nil {
			return err
		}
		*s.options.Frame = s.options.Frame.Union(surface.Bounds())
	}
	return nil
}

func (s sequence) parts(ctx context.Context, m *model.Model) ([]render.Part, error) {
	if s.part == "" {
		return pictureParts(ctx, m)
	}
	for _, alone := range m.Each() {
		if alone.Parts[0].Name == s.part {
			return pictureParts(ctx, alone)
		}
	}
	return nil, diag.InFile(m.Path, fmt.Sprintf("the part %q is missing", s.part), "with {part}, each part of the first frame must be in all of them")
}

func (s sequence) draw(ctx context.Context, label string, frame int) (picture *image.RGBA, err error) {
	err = s.animation.Visit(ctx, label, frame, func(m *model.Model) error {
		parts, err := s.parts(ctx, m)
		if err == nil {
			picture, err = render.Picture(ctx, parts, s.options)
		}
		return err
	})
	return picture, err
}

func (s sequence) gif(ctx context.Context) fileio.File {
	return fileio.File{Path: s.path, Write: func(w io.Writer) error {
		histogram, samples := giffile.Histogram{}, min(paletteFrames, s.animation.Frames)
		for i := range samples {
			picture, err := s.draw(ctx, "choosing colours", i*(s.animation.Frames-1)/max(1, samples-1))
			if err != nil {
				return err
			}
			histogram.Add(picture)
		}
		return giffile.Write(w, histogram.Palette(), s.animation.Frames, func(i int) (*image.RGBA, error) { return s.draw(ctx, "drawing", i) })
	}}
}

func (s sequence) pngs(ctx context.Context) []fileio.File {
	files := make([]fileio.File, s.animation.Frames)
	for i := range files {
		files[i] = fileio.File{Path: s.fileOf(i), Write: func(w io.Writer) error {
			picture, err := s.draw(ctx, "drawing", i)
			if err != nil {
				return err
			}
			return pngfile.Write(w, picture)
		}}
	}
	return files
}

func (s sequence) isGIF() bool { return extension(s.path) == ".gif" }

// fileOf gives turn-000.png for turn.png, with enough digits for the names to sort in order.
func (s sequence) fileOf(frame int) string {
	if s.isGIF() {
		return s.path
	}
	kind, digits := filepath.Ext(s.path), max(3, len(strconv.Itoa(s.animation.Frames-1)))
	return fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(s.path, kind), digits, frame, kind)
}
