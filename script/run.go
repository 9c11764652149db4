// Package script runs .csgs scripts: text in, solids out.
//
// A run has four steps. The text is scanned and parsed; names are resolved, and
// all faults that show without running are reported together; the tree is
// evaluated, which describes solids but builds none until one is measured; and
// each part is checked to be neither empty nor unbounded.
//
// docs/language.md describes the language. [Run] also takes OpenSCAD source, which
// docs/openscad.md describes.
package script

import (
	"context"
	"io"

	"csg/internal/base/effort"
	"csg/internal/base/fileio"
	"csg/internal/format/importer"
	"csg/internal/lang/eval"
	"csg/internal/lang/resolve"
	"csg/internal/lang/value"
	"csg/internal/openscad/source"
)

// Run runs the script at path. Its error is of type [Errors], through which
// errors.Is finds causes such as a missing file or a cancelled context.
// Runs share nothing, and may go on at the same time.
//
// A path that ends in .scad is OpenSCAD source. It makes one part, its params are those of
// its Customizer, and its libraries come from OPENSCADPATH and OpenSCAD's usual folders.
func Run(ctx context.Context, path string, options Options) (*Model, error) {
	if options.ReadFile == nil {
		options.ReadFile = fileio.Read
	}
	if options.Output == nil {
		options.Output = io.Discard
	}
	ctx = source.WithCache(ctx)
	if source.Is(path) {
		return runOpenSCAD(ctx, path, options)
	}
	file, err := resolve.Load(path, options.ReadFile)
	if err != nil {
		return nil, err
	}
	meter := new(effort.Meter)
	run := &value.Run{
		Context: meter.Attach(ctx), Effort: meter, Output: options.Output, Precision: options.Precision,
		Files:  importer.NewFiles(options.ReadFile, options.Warn),
		Source: source.Options{ReadFile: options.ReadFile, Echo: options.Output, Warn: oncePerPlace(options.Warn)},
	}
	result, err := eval.Run(run, file, options.Params)
	if err != nil {
		return nil, err
	}
	return modelOf(result), nil
}

func modelOf(result *eval.Result) *Model {
	model := &Model{}
	for _, p := range result.Parts {
		model.Parts = append(model.Parts, Part{Name: p.Name, Solid: p.Shape.Body, Profile: p.Shape.Profile, Color: p.Shape.Color(), Place: p.At.Where().Place()})
	}
	for _, p := range result.Params {
		model.Params = append(model.Params, paramOf(p))
	}
	return model
}

func paramOf(p eval.Param) Param {
	param := Param{
		Name: p.Name, Description: p.Description,
		Value: value.Plain(p.Value), Default: value.Plain(p.Default), Range: (*Range)(p.Range),
	}
	for _, choice := range p.Choices {
		param.Choices = append(param.Choices, value.Plain(choice))
	}
	return param
}
