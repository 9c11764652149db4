package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"csg/internal/app/check"
	"csg/internal/app/model"
)

// errFound only sets the exit status. It is not printed, since the report has been.
var errFound = errors.New("the check found something")

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "find parts that collide and walls that are too thin; the exit status is then 1",
		UsageText:   "csg check MODEL [--wall MM] [--json] [FLAG…]",
		Description: modelHelp,
		Action:      checkModel,
		Flags: slices.Concat(
			[]cli.Flag{&cli.StringFlag{Name: "wall", Usage: "find walls thinner than `MM`"}, jsonFlag()},
			animationFlags(), modelFlags()),
	}
}

func checkModel(c *cli.Context) error {
	path, options, err := modelArguments(c)
	if err != nil {
		return err
	}
	if c.Bool("json") {
		options.Output = c.App.ErrWriter
	}
	limits := check.Options{Precision: options.Precision}
	if c.IsSet("wall") {
		if limits.Wall, err = parseLength(c, "wall", "0.8"); err != nil {
			return err
		}
	}
	report, err := findings(c, path, options, limits)
	if err != nil {
		return err
	}
	if c.Bool("json") {
		err = showJSON(c.App.Writer, report)
	} else {
		_, err = io.WriteString(c.App.Writer, describe(report, limits))
	}
	if err == nil && !report.IsClean() {
		return errFound
	}
	return err
}

func findings(c *cli.Context, path string, options model.Options, limits check.Options) (check.Report, error) {
	animation, err := animationOf(c, path, options)
	if err != nil {
		return check.Report{}, err
	}
	if animation != nil {
		return check.Animation(c.Context, animation, limits)
	}
	m, err := model.Load(c.Context, path, options)
	if err != nil {
		return check.Report{}, err
	}
	return check.Model(c.Context, m, limits)
}

func describe(report check.Report, limits check.Options) string {
	var text strings.Builder
	for _, c := range report.Collisions {
		fmt.Fprintf(&text, "collision: %q and %q share %s mm³%s\n", c.Parts[0], c.Parts[1], formatNumber(c.Volume), when(report.Param, c.Value))
	}
	if len(report.Collisions) == 0 {
		text.WriteString("no parts collide\n")
	}
	for _, w := range report.ThinWalls {
		fmt.Fprintf(&text, "thin wall: %q is %s mm thick at %s%s\n", w.Part, formatNumber(w.Thickness), formatPosition(w.At), when(report.Param, w.Value))
	}
	if limits.Wall > 0 && len(report.ThinWalls) == 0 {
		fmt.Fprintf(&text, "no wall is thinner than %s mm\n", formatNumber(limits.Wall))
	}
	return text.String()
}

func when(param string, value *float64) string {
	if value == nil {
		return ""
	}
	return fmt.Sprintf(", first when %s = %v", param, *value)
}
