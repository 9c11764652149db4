// Package source runs an OpenSCAD source file as the commands and scripts need it. It
// finds the folders of libraries, turns params into assignments, evaluates the file and
// builds its shape.
package source

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/openscad/customizer"
	"csg/internal/openscad/eval"
	"csg/internal/openscad/value"
)

// MaxSteps is the usual limit of a run.
const MaxSteps = value.MaxSteps

// Is reports whether a file's name is that of OpenSCAD source.
func Is(path string) bool { return strings.EqualFold(filepath.Ext(path), ".scad") }

// Options adjust one run.
type Options struct {
	// Params set top-level variables. A value is an Expression, a customizer.Saved, or
	// one that Literal takes. A string is read as an expression if the variable holds a
	// number, a Boolean or a list.
	Params   map[string]any
	ReadFile func(path string) ([]byte, error)
	Echo     io.Writer             // or nil
	Warn     func(diag.Diagnostic) // or nil
	Preview  bool                  // the value of $preview
	MaxSteps int64                 // zero for MaxSteps
}

// A Program is a file that has been evaluated.
type Program struct {
	*eval.Result
	missing diag.List // the warnings of files that were not found
}

// A Param is a Customizer's parameter, with its value in this run.
type Param struct {
	customizer.Param
	Value any
}

type cachedKey struct{}

// WithCache returns a context under which a file is parsed only when it has changed,
// unless ctx is one already.
func WithCache(ctx context.Context) context.Context {
	if ctx.Value(cachedKey{}) != nil {
		return ctx
	}
	cache := eval.NewCache()
	return context.WithValue(eval.WithCache(ctx, cache), cachedKey{}, cache)
}

// Parses counts the files that were parsed under a context from WithCache.
func Parses(ctx context.Context) int { return ctx.Value(cachedKey{}).(*eval.Cache).Parses() }

// Evaluate runs the file at path, and builds nothing. Its error is a diag.Diagnostic.
func Evaluate(ctx context.Context, path string, options Options) (_ *Program, err error) {
	p := &Program{}
	settings := eval.Options{
		ReadFile: options.ReadFile, Libraries: Libraries(), Preview: options.Preview, Echo: options.Echo, MaxSteps: options.MaxSteps,
		Warn: func(d diag.Diagnostic) {
			if errors.Is(d, fs.ErrNotExist) {
				p.missing = append(p.missing, d)
			}
			if options.Warn != nil {
				options.Warn(d)
			}
		},
	}
	if len(options.Params) == 0 {
		p.Result, err = eval.Run(ctx, path, settings)
	} else {
		p.Result, err = runWithParams(WithCache(ctx), path, settings, options.Params)
	}
	return p, err
}

// Params returns the Customizer's parameters.
func (p *Program) Params() (params []Param) {
	for _, declared := range customizer.Params(p.Main) {
		params = append(params, Param{declared, plain(p.Variables[declared.Name])})
	}
	return params
}
