package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"csg/internal/app/model"
	"csg/internal/app/output"
	"csg/internal/app/progress"
	"csg/internal/base/fileio"
	"csg/script"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:        "run",
		Usage:       "build a model and write it as a mesh, a drawing or a picture",
		UsageText:   "csg run MODEL [-o FILE]… [FLAG…]",
		Description: modelHelp,
		Action:      run,
		Flags: slices.Concat([]cli.Flag{
			&cli.StringSliceFlag{
				Name: "output", Aliases: []string{"o"}, KeepSpace: true,
				Usage: "write `FILE`, a .stl, .3mf, .obj, .glb, .svg, .dxf, .png, .gif or .echo; {part} in it gives a file for each part", DefaultText: "the model's name with .stl, or .gif for an animation",
			},
			&cli.BoolFlag{Name: "ascii", Usage: "write STL as text", DisableDefaultText: true},
			&cli.BoolFlag{Name: "watch", Usage: "build again whenever a file that the model reads changes", DisableDefaultText: true},
			&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print no summary", DisableDefaultText: true},
		}, modelFlags(), pictureFlags(), animationFlags()),
	}
}

func run(c *cli.Context) error {
	work, err := jobOf(c)
	if err != nil {
		return err
	}
	if c.Bool("watch") {
		return keepBuilding(c, work)
	}
	return perform(c.Context, c, work, fileio.Read)
}

// A job writes the files, and tells in one line what they show.
type job func(ctx context.Context, read func(path string) ([]byte, error)) (string, error)

func perform(ctx context.Context, c *cli.Context, work job, read func(string) ([]byte, error)) error {
	start := time.Now()
	made, err := work(ctx, read)
	if err == nil && !c.Bool("quiet") {
		_, _ = fmt.Fprintf(c.App.ErrWriter, "%s, %.2f s\n", made, time.Since(start).Seconds()) // the files are written, so a failure to print is no error
	}
	return err
}

// jobOf returns the job that the command line asks for. It finds the faults of the
// command line first, since with --watch no edit of a file could fix them.
func jobOf(c *cli.Context) (job, error) {
	path, options, err := modelArguments(c)
	if err != nil {
		return nil, err
	}
	animation, err := animationOf(c, path, options)
	if err != nil {
		return nil, err
	}
	plan, err := outputPlan(c, path)
	if err != nil {
		return nil, err
	}
	options.KeepPrinted, options.OnlyEvaluate = plan.NeedsPrinted(), !plan.NeedsParts()
	return func(ctx context.Context, read func(string) ([]byte, error)) (string, error) {
		options.ReadFile = read
		if animation != nil {
			fresh := *animation // an animation remembers what it has printed, so each run takes a copy
			fresh.Options = options
			return animationSummary(animation), plan.WriteAnimation(ctx, &fresh)
		}
		return buildOnce(ctx, path, options, plan, progress.On(c.App.ErrWriter))
	}, nil
}

func buildOnce(ctx context.Context, path string, options model.Options, plan output.Plan, bar progress.Bar) (string, error) {
	clock := bar.Clock("building", time.Second)
	defer clock.Stop()
	warn := options.Warn
	options.Output, options.Warn = bar.Above(options.Output), func(d script.Diagnostic) { bar.Erase(); warn(d) }
	m, err := model.Load(ctx, path, options)
	if err != nil {
		return "", err
	}
	if err := plan.Fits(m); err != nil {
		return "", err
	}
	if options.OnlyEvaluate {
		return "evaluated", plan.Write(ctx, m)
	}
	if len(m.Parts) > 1 {
		ctx = model.WithCache(ctx) // for what the parts share
	}
	made, err := summary(ctx, m)
	if err != nil {
		return "", err
	}
	clock.Show("writing")
	return made, plan.Write(ctx, m)
}

func outputPlan(c *cli.Context, modelPath string) (output.Plan, error) {
	picture, err := pictureOptions(c)
	if err != nil {
		return output.Plan{}, err
	}
	paths := c.StringSlice("output")
	if len(paths) == 0 && c.IsSet("animate") {
		paths = []string{model.Name(modelPath) + ".gif"}
	} else if len(paths) == 0 {
		paths = []string{model.Name(modelPath) + ".stl"}
	}
	plan, err := output.NewPlan(paths, output.Options{ASCII: c.Bool("ascii"), Picture: picture})
	if err == nil && c.IsSet("animate") {
		err = plan.Animates()
	}
	if err != nil {
		return plan, usageError{err}
	}
	return plan, plan.Check()
}
