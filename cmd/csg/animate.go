package main

import (
	"fmt"
	"strconv"

	"github.com/urfave/cli/v2"

	"csg/internal/app/model"
	"csg/internal/app/progress"
)

const maxFrames = 10000

func animationFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "animate", Usage: "run a param through a range: `NAME=A..B`, or A..<B to leave out the end"},
		&cli.StringFlag{Name: "frames", Usage: "take `N` evenly spaced values for --animate", Value: "36"},
	}
}

func animationSummary(animation *model.Animation) string {
	return fmt.Sprintf("frames: %d, %s from %s to %s", animation.Frames, animation.Param, formatNumber(animation.From), formatNumber(animation.Value(animation.Frames-1)))
}

// animationOf returns nil without --animate. With it, the command's context gets a cache.
func animationOf(c *cli.Context, path string, options model.Options) (*model.Animation, error) {
	const example = "for example: --animate angle=0..90 --frames 30"
	if !c.IsSet("animate") {
		if c.IsSet("frames") {
			return nil, usageErrorf(example, "--frames needs --animate")
		}
		return nil, nil
	}
	frames, err := strconv.Atoi(c.String("frames"))
	if err != nil || frames < 1 || frames > maxFrames {
		return nil, usageErrorf(example, "--frames must be a whole number from 1 to %d, not %q", maxFrames, c.String("frames"))
	}
	sweep, ok := model.ParseSweep(c.String("animate"), frames)
	if !ok {
		return nil, usageErrorf(example, "--animate needs a param, = and a range of numbers, not %q", c.String("animate"))
	}
	if _, fixed := options.Params[sweep.Param]; fixed {
		return nil, usageErrorf("leave out one of them", "both -D and --animate set %s", sweep.Param)
	}
	c.Context = model.WithCache(c.Context)
	return &model.Animation{Sweep: sweep, Path: path, Options: options, Bar: progress.On(c.App.ErrWriter)}, nil
}
