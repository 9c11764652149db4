package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"csg/internal/base/diag"
)

// normalize rewrites a command line as the library needs it: the command, then
// each flag under its first name, then the files. The library would ignore
// flags after a file, and refuse a flag given under both of its names.
func normalize(app *cli.App, args []string) ([]string, error) {
	if len(args) == 0 {
		return nil, usageErrorf(seeHelp(app.Name), "a command is missing, as in: csg run model.csgs")
	}
	name, rest := args[0], args[1:]
	switch name {
	case "help", "--help", "-help", "-h":
		if len(rest) == 0 {
			return []string{"--help"}, nil
		}
		name, rest = rest[0], []string{"--help"}
	case "--version", "-version", "-v":
		return []string{"--version"}, nil
	}
	command := app.Command(name)
	if command == nil {
		return nil, unknownCommand(app, name)
	}
	return flagsFirst(command, rest)
}

func unknownCommand(app *cli.App, name string) error {
	if isFlag(name) || strings.Contains(name, ".") {
		return usageErrorf(seeHelp(app.Name), "a command must come before %q, as in: csg run model.csgs", name)
	}
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	return usageErrorf(cmp.Or(diag.DidYouMean(name, names), seeHelp(app.Name)), "unknown command %q", name)
}

func flagsFirst(command *cli.Command, args []string) ([]string, error) {
	var flags, files []string
	for len(args) > 0 {
		switch arg := args[0]; {
		case arg == "--":
			files, args = append(files, args[1:]...), nil
		case !isFlag(arg):
			files, args = append(files, arg), args[1:]
		default:
			flag, rest, err := takeFlag(command, args)
			if err != nil {
				return nil, err
			}
			flags, args = append(flags, flag), rest
		}
	}
	if slices.Contains(flags, "--help") {
		files = nil // the library would take a file for a topic of help
	}
	return slices.Concat([]string{command.Name}, flags, []string{"--"}, files), nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

// takeFlag returns the flag at the start of args as "--name" or "--name=value".
func takeFlag(command *cli.Command, args []string) (flag string, rest []string, err error) {
	typed, value, hasValue := strings.Cut(args[0], "=")
	if attached, ok := strings.CutPrefix(args[0], "-D"); ok && typed != "-D" {
		typed, value, hasValue = "-D", attached, true // as compilers take it: -Dwidth=80
	}
	known, err := findFlag(command, typed)
	if err != nil {
		return "", nil, err
	}
	flag, rest = "--"+known.Names()[0], args[1:]
	if hasValue {
		return flag + "=" + value, rest, nil
	}
	if described, ok := known.(cli.DocGenerationFlag); !ok || !described.TakesValue() {
		return flag, rest, nil
	}
	if len(rest) == 0 {
		return "", nil, usageErrorf(seeHelp("csg "+command.Name), "%s needs a value", typed)
	}
	return flag + "=" + rest[0], rest[1:], nil
}

func findFlag(command *cli.Command, typed string) (cli.Flag, error) {
	var names []string
	for _, flag := range append([]cli.Flag{cli.HelpFlag}, command.Flags...) {
		if slices.Contains(flag.Names(), strings.TrimLeft(typed, "-")) {
			return flag, nil
		}
		names = append(names, "--"+flag.Names()[0])
	}
	return nil, usageErrorf(cmp.Or(diag.DidYouMean(typed, names), seeHelp("csg "+command.Name)), "unknown flag %s", typed)
}
