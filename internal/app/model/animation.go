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

// An Animation is a model with one frame for each value of a sweep. It stores no
// frame: each is loaded when it is visited, and a solid.Cache in the context keeps
// what the frames share.
type Animation struct {
	Sweep
	Path    string
	Options Options
	Bar     progress.Bar

	printedFrames int // frames whose prints have been passed on
	warned        []string
}

// Visit loads a frame and passes it to use, while the bar shows the label. An error
// names the param's value in that frame.
func (a *Animation) Visit(ctx context.Context, label string, frame int, use func(*Model) error) error {
	return a.Bar.During(label, frame, a.Frames, func() error {
		m, err := Load(ctx, a.Path, a.optionsFor(frame))
		if err == nil {
			err = use(m)
		}
		return a.inFrame(frame, err)
	})
}

// optionsFor returns the options that load a frame. The script's output is passed on
// only at the frame's first visit.
func (a *Animation) optionsFor(frame int) Options {
	options := a.Options
	options.Params = map[string]any{}
	maps.Copy(options.Params, a.Options.Params)
	options.Params[a.Param] = a.Value(frame)
	options.Output, options.Warn = nil, a.warnOnce
	if frame >= a.printedFrames && a.Options.Output != nil {
		options.Output, a.printedFrames = a.Bar.Above(a.Options.Output), frame+1
	}
	return options
}

func (a *Animation) warnOnce(d diag.Diagnostic) {
	if a.Options.Warn != nil && !slices.Contains(a.warned, d.Error()) {
		a.warned = append(a.warned, d.Error())
		a.Bar.Erase()
		a.Options.Warn(d)
	}
}

// inFrame adds the frame's param value to an error's message.
func (a *Animation) inFrame(frame int, err error) error {
	if err == nil {
		return nil
	}
	when := fmt.Sprintf(" (in the frame with %s = %v)", a.Param, a.Value(frame))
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
