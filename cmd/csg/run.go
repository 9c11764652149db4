package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"csg/internal/model"
	"csg/internal/output"
	"csg/render"
	"csg/solid"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:        "run",
		Usage:       "build a model and write it as STL or PNG",
		UsageText:   "csg run MODEL [-o FILE]… [FLAG…]",
		Description: "MODEL is a .csgs script or an OpenSCAD .csg export. Flags may come before or after it.",
		Action:      run,
		Flags: []cli.Flag{
			&cli.StringSliceFlag{
				Name: "output", Aliases: []string{"o"}, KeepSpace: true,
				Usage: "write `FILE`, a .stl or .png", DefaultText: "the model's name with .stl",
			},
			&cli.BoolFlag{Name: "ascii", Usage: "write STL as text", DisableDefaultText: true},
			&cli.StringFlag{
				Name: "size", Usage: "make pictures `WxH` pixels",
				Value: fmt.Sprintf("%dx%d", render.DefaultWidth, render.DefaultHeight),
			},
			&cli.StringFlag{
				Name: "precision", Usage: "let a script's curves stray at most `MM` from the true ones",
				Value: fmt.Sprint(solid.DefaultPrecision),
			},
			&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print no summary", DisableDefaultText: true},
		},
	}
}

func run(c *cli.Context) error {
	start := time.Now()
	path, options, err := modelArguments(c)
	if err != nil {
		return err
	}
	plan, err := outputPlan(c, path)
	if err != nil {
		return err
	}
	m, err := model.Load(c.Context, path, options)
	if err != nil {
		return err
	}
	surface, err := m.Mesh(c.Context)
	if err != nil {
		return err
	}
	if err := plan.Write(c.Context, m); err != nil || c.Bool("quiet") {
		return err
	}
	_, _ = fmt.Fprintln(c.App.ErrWriter, summary(surface, time.Since(start))) // the files are written, whatever becomes of this
	return nil
}

// modelArguments returns what the command line says about which model to load, and how.
func modelArguments(c *cli.Context) (path string, options model.Options, err error) {
	switch {
	case c.NArg() == 0:
		return "", options, misuse(seeHelp(c.Command.HelpName), "the model is missing, as in: %s model.csgs", c.Command.HelpName)
	case c.NArg() > 1:
		return "", options, misuse("put -o before each file to write", "expected one model, found %q too", c.Args().Get(1))
	}
	precision, err := parsePrecision(c.String("precision"))
	return c.Args().First(), model.Options{Precision: precision, Output: c.App.Writer}, err
}

func outputPlan(c *cli.Context, modelPath string) (output.Plan, error) {
	width, height, err := parseSize(c.String("size"))
	if err != nil {
		return output.Plan{}, err
	}
	paths := c.StringSlice("output")
	if len(paths) == 0 {
		paths = []string{model.Name(modelPath) + ".stl"}
	}
	plan, err := output.NewPlan(paths, output.Options{ASCII: c.Bool("ascii"), Picture: render.Options{Width: width, Height: height}})
	if err != nil {
		return plan, usageError{err}
	}
	return plan, plan.Check()
}

func parsePrecision(text string) (float64, error) {
	precision, err := strconv.ParseFloat(text, 64)
	if err != nil || precision <= 0 || math.IsNaN(precision) || math.IsInf(precision, 0) {
		return 0, misuse("for example: --precision 0.05", "--precision must be a number of millimetres above zero, not %q", text)
	}
	return precision, nil
}

func parseSize(text string) (width, height int, err error) {
	left, right, _ := strings.Cut(strings.ToLower(text), "x")
	width, widthErr := strconv.Atoi(left)
	height, heightErr := strconv.Atoi(right)
	if widthErr != nil || heightErr != nil || min(width, height) < 1 || max(width, height) > render.MaxSize {
		return 0, 0, misuse("for example: --size 800x600", "--size must be a width and a height from 1 to %d, not %q", render.MaxSize, text)
	}
	return width, height, nil
}
