package script

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"csg/internal/format/importer"
	"csg/internal/openscad/source"
)

// runOpenSCAD runs OpenSCAD source, which makes one part.
func runOpenSCAD(ctx context.Context, path string, options Options) (*Model, error) {
	program, err := source.Evaluate(ctx, path, source.Options{Params: options.Params, ReadFile: options.ReadFile, Echo: options.Output, Warn: options.Warn})
	if err != nil {
		return nil, asErrors(err, path)
	}
	shape, err := program.Build(ctx, importer.NewFiles(options.ReadFile, options.Warn))
	if err == nil {
		err = program.CheckNotEmpty(ctx, shape)
	}
	if err != nil {
		return nil, asErrors(err, path)
	}
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	model := &Model{Parts: []Part{{Name: name, Solid: shape.Solid, Profile: shape.Profile, Color: shape.Color, Place: program.Start()}}}
	for _, p := range program.Params() {
		model.Params = append(model.Params, customizerParam(p))
	}
	return model, nil
}

func customizerParam(p source.Param) Param {
	param := Param{
		Name: p.Name, Description: p.Description, Value: p.Value, Default: p.Default,
		Choices: p.Choices, Labels: p.Labels, Group: p.Group, Step: p.Step, MaxLength: p.MaxLength,
	}
	if p.Range != nil {
		param.Range = &Range{Min: p.Range.Min, Max: p.Range.Max, Step: p.Range.Step}
	}
	return param
}

// oncePerPlace keeps a file that is imported many times from repeating its warnings.
func oncePerPlace(warn func(Diagnostic)) func(Diagnostic) {
	warned := map[Place]bool{}
	return func(d Diagnostic) {
		if warn != nil && !warned[d.Place] {
			warned[d.Place] = true
			warn(d)
		}
	}
}

func asErrors(err error, path string) Errors {
	if list, ok := errors.AsType[Errors](err); ok {
		return list
	} else if d, ok := errors.AsType[Diagnostic](err); ok {
		return Errors{d}
	}
	return Errors{{Place: Place{File: path}, Message: err.Error(), Cause: err}}
}
