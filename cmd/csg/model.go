package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"csg/internal/app/model"
	"csg/internal/base/diag"
	"csg/internal/openscad/source"
	"csg/solid"
)

const modelHelp = "MODEL is a .csgs script, OpenSCAD .scad source or its .csg export, or a mesh or drawing. Flags may come before or after it."

// modelFlags are for every command that loads a model.
func modelFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "define", Aliases: []string{"D"}, KeepSpace: true, Usage: "set a param: `NAME=VALUE`"},
		&cli.StringSliceFlag{Name: "params", Aliases: []string{"p"}, KeepSpace: true, Usage: "set params from a JSON `FILE` such as {\"width\": 80}, or a Customizer's; -D overrides it"},
		&cli.StringFlag{Name: "param-set", Aliases: []string{"P"}, Usage: "take the set called `NAME` from a Customizer's file", DefaultText: "its only one"},
		&cli.BoolFlag{Name: "strict", Usage: "make any warning an error", DisableDefaultText: true},
		&cli.StringSliceFlag{Name: "part", KeepSpace: true, Usage: "take only the part called `NAME`", DefaultText: "all"},
		&cli.StringFlag{
			Name: "precision", Usage: "let a script's curves stray at most `MM` from the true ones",
			Value: fmt.Sprint(solid.DefaultPrecision),
		},
	}
}

// modelArguments returns what the command line says about which model to load, and how.
func modelArguments(c *cli.Context) (path string, options model.Options, err error) {
	switch {
	case c.NArg() == 0:
		return "", options, usageErrorf(seeHelp(c.Command.HelpName), "the model is missing, as in: %s model.csgs", c.Command.HelpName)
	case c.NArg() > 1:
		return "", options, usageErrorf(extraArgumentHint(c), "expected one model, found %q too", c.Args().Get(1))
	}
	options.Output, options.Parts, options.ParamFiles = c.App.Writer, c.StringSlice("part"), c.StringSlice("params")
	options.ParamSet, options.Strict = c.String("param-set"), c.Bool("strict")
	if c.IsSet("param-set") && len(options.ParamFiles) == 0 {
		return "", options, usageErrorf("for example: -p model.json -P large", "-P needs -p, with the file that has the set")
	}
	options.Warn = func(d diag.Diagnostic) { diag.PrintWarning(c.App.ErrWriter, d, wantsColor(c.App.ErrWriter)) }
	if options.Precision, err = parseLength(c, "precision", "0.05"); err != nil {
		return "", options, err
	}
	options.Params, err = parseDefinitions(c.StringSlice("define"), source.Is(c.Args().First()))
	return c.Args().First(), options, err
}

func extraArgumentHint(c *cli.Context) string {
	switch {
	case strings.Contains(c.Args().Get(1), "="):
		return "put -D before each param, as in -D width=80"
	case c.Command.Name == "run":
		return "put -o before each file to write"
	}
	return seeHelp(c.Command.HelpName)
}

func parseLength(c *cli.Context, flag, example string) (float64, error) {
	length, ok := finiteNumber(c.String(flag))
	if !ok || length <= 0 {
		return 0, usageErrorf("for example: --"+flag+" "+example, "--%s must be a number of millimetres above zero, not %q", flag, c.String(flag))
	}
	return length, nil
}

// parseDefinitions takes expressions for OpenSCAD source. For a script it takes a string
// with or without the quotes that OpenSCAD asks for.
func parseDefinitions(definitions []string, forSource bool) (map[string]any, error) {
	params := map[string]any{}
	for _, definition := range definitions {
		name, text, found := strings.Cut(definition, "=")
		if name = model.ParamName(name); !found || name == "" {
			return nil, usageErrorf("for example: -D width=80", "-D needs a name, = and a value, not %q", definition)
		}
		switch {
		case forSource:
			params[name] = source.Expression(strings.TrimSuffix(text, ";")) // OpenSCAD's -D is a statement
		case len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"':
			params[name] = text[1 : len(text)-1]
		default:
			params[name] = text
		}
	}
	return params, nil
}
