package output

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"csg/geom"
	"csg/internal/app/model"
	"csg/internal/format/dxffile"
	"csg/internal/format/giffile"
	"csg/internal/format/glbfile"
	"csg/internal/format/objfile"
	"csg/internal/format/part"
	"csg/internal/format/pngfile"
	"csg/internal/format/stlfile"
	"csg/internal/format/svgfile"
	"csg/internal/format/threemf"
)

// An encoder does the long work for a file, and returns what then writes it.
type encoder func(context.Context, *model.Model, Options) (func(io.Writer) error, error)

// A format has an encoder for each kind of model that it can hold.
type format struct{ solids, profiles, mixed encoder }

var formats = map[string]format{
	".stl":        {solids: asSTL},
	".3mf":        {solids: as3MF},
	".obj":        {solids: asObjects(geom.Identity(), objfile.Write)},
	".glb":        {solids: asObjects(glbfile.Frame(), glbfile.Write)},
	".svg":        {solids: asHiddenLines, profiles: asOutlines(svgfile.Write)},
	".dxf":        {profiles: asOutlines(dxffile.Write)},
	".png":        pictureFormat(pngfile.Write),
	".gif":        pictureFormat(giffile.WriteStill),
	echoExtension: {asPrinted, asPrinted, asPrinted},
}

// echoExtension is that of a file for what the model prints.
const echoExtension = ".echo"

func asPrinted(_ context.Context, m *model.Model, _ Options) (func(io.Writer) error, error) {
	text, err := m.Printed()
	return func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	}, err
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func as3MF(ctx context.Context, m *model.Model, options Options) (func(io.Writer) error, error) {
	write, err := asObjects(geom.Identity(), threemf.Write)(ctx, m, options)
	if err != nil {
		return nil, err
	}
	return write, m.WarnOfContact(ctx)
}

func asSTL(ctx context.Context, m *model.Model, options Options) (func(io.Writer) error, error) {
	surface, err := m.Mesh(ctx)
	return func(w io.Writer) error {
		if options.ASCII {
			return stlfile.WriteASCII(w, surface, model.Name(m.Path))
		}
		return stlfile.WriteBinary(w, surface)
	}, err
}

// asObjects keeps the parts apart, and maps them to the file's frame.
func asObjects(frame geom.Affine, write func(io.Writer, []part.Solid) error) encoder {
	return eachPart(write, func(ctx context.Context, alone *model.Model) (part.Solid, error) {
		bodies, err := alone.Bodies(ctx, frame)
		return part.Solid{Name: alone.Parts[0].Name, Bodies: bodies}, err
	})
}

func asOutlines(write func(io.Writer, []part.Profile) error) encoder {
	return eachPart(write, func(ctx context.Context, alone *model.Model) (part.Profile, error) {
		outlines, err := alone.Outlines(ctx)
		return part.Profile{Name: alone.Parts[0].Name, Color: alone.Parts[0].Color, Outlines: outlines}, err
	})
}

func eachPart[P any](write func(io.Writer, []P) error, build func(context.Context, *model.Model) (P, error)) encoder {
	return func(ctx context.Context, m *model.Model, _ Options) (_ func(io.Writer) error, err error) {
		parts := make([]P, len(m.Parts))
		for i, alone := range m.Each() {
			if parts[i], err = build(ctx, alone); err != nil {
				return nil, err
			}
		}
		return func(w io.Writer) error { return write(w, parts) }, nil
	}
}
