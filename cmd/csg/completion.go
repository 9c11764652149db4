package main

import (
	"embed"
	"slices"
	"strings"
	"text/template"

	"github.com/urfave/cli/v2"

	"csg/internal/lang/builtin"
	"csg/internal/lang/std"
)

//go:embed completions
var completions embed.FS

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "print a script that completes commands and flags in a shell",
		UsageText:   "csg completion " + strings.Join(shells, "|"),
		Description: "For example, put this in ~/.bashrc: source <(csg completion bash)",
		Action:      completion,
	}
}

func completion(c *cli.Context) error {
	if c.NArg() != 1 || !slices.Contains(shells, c.Args().First()) {
		return usageErrorf("for example: csg completion bash", "expected one shell: %s", strings.Join(shells, ", "))
	}
	name := c.Args().First() + ".tmpl"
	script, err := template.New(name).Funcs(template.FuncMap{
		"flags": flagsOf, "operands": operandsOf, "join": strings.Join,
		"quote": func(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" },
	}).ParseFS(completions, "completions/"+name)
	if err != nil {
		return err
	}
	return script.Execute(c.App.Writer, c.App.Commands)
}

// A flagSpec is a flag, as a shell needs to know it.
type flagSpec struct {
	Spellings             []string // with their dashes
	Usage                 string
	TakesValue, TakesFile bool
}

func flagsOf(command *cli.Command) (specs []flagSpec) {
	for _, flag := range command.VisibleFlags() {
		if described, ok := flag.(cli.DocGenerationFlag); ok && flag != cli.HelpFlag {
			specs = append(specs, flagSpecOf(described))
		}
	}
	return append(specs, flagSpec{Spellings: []string{"--help"}, Usage: "show help"})
}

func flagSpecOf(flag cli.DocGenerationFlag) flagSpec {
	usage, _, _ := strings.Cut(flag.GetUsage(), ";")
	o := flagSpec{Usage: strings.ReplaceAll(usage, "`", ""), TakesValue: flag.TakesValue(), TakesFile: strings.Contains(usage, "`FILE`")}
	for _, name := range flag.Names() {
		o.Spellings = append(o.Spellings, "--"[:min(len(name), 2)]+name)
	}
	return o
}

// operandsOf returns the words that may follow a command, or nil if files do.
func operandsOf(command *cli.Command) []string {
	switch command.Name {
	case "completion":
		return shells
	case "doc":
		return documentedNames()
	}
	return nil
}

func documentedNames() []string {
	names := libraryNames(std.Prefix)
	for _, group := range builtin.Groups {
		for _, b := range group.Builtins {
			names = append(names, b.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
