package model

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"csg/internal/app/progress"
	"csg/internal/base/diag"
)

// A Film is a model over a sweep. It holds no frame: each is loaded when it is
// visited, and a solid.Cache in the context keeps what the frames share.
type Film struct {
	Sweep
	Path    string
	Options Options
	Bar     progress.Bar

	told   int // frames whose prints have been passed on
	warned []string
}

// Visit loads a frame for use, while the bar shows the label. An error tells the param's value.
func (f *Film) Visit(ctx context.Context, label string, frame int, use func(*Model) error) error {
	return f.Bar.During(label, frame, f.Frames, func() error {
		m, err := Load(ctx, f.Path, f.optionsFor(frame))
		if err == nil {
			err = use(m)
		}
		return f.blame(frame, err)
	})
}

// optionsFor lets a frame print on its first visit only.
func (f *Film) optionsFor(frame int) Options {
	options := f.Options
	options.Params = map[string]any{}
	maps.Copy(options.Params, f.Options.Params)
	options.Params[f.Param] = f.Value(frame)
	options.Output, options.Warn = nil, f.warnOnce
	if frame >= f.told && f.Options.Output != nil {
		options.Output, f.told = f.Bar.Above(f.Options.Output), frame+1
	}
	return options
}

func (f *Film) warnOnce(d diag.Diagnostic) {
	if f.Options.Warn != nil && !slices.Contains(f.warned, d.Error()) {
		f.warned = append(f.warned, d.Error())
		f.Bar.Erase()
		f.Options.Warn(d)
	}
}

func (f *Film) blame(frame int, err error) error {
	if err == nil {
		return nil
	}
	when := fmt.Sprintf(" (in the frame with %s = %v)", f.Param, f.Value(frame))
	faults, _ := errors.AsType[diag.List](err)
	if d, ok := errors.AsType[diag.Diagnostic](err); ok && faults == nil {
		faults = diag.List{d}
	}
	if len(faults) == 0 {
		return fmt.Errorf("%w%s", err, when)
	}
	faults[0].Message += when
	return faults
}
