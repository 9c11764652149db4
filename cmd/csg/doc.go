package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"csg/internal/diag"
	"csg/internal/lang/builtin"
)

const pageWidth = 80

func docCommand() *cli.Command {
	return &cli.Command{
		Name:      "doc",
		Usage:     "explain a built-in, or list them all",
		UsageText: "csg doc [NAME]",
		Action:    doc,
	}
}

func doc(c *cli.Context) error {
	if c.NArg() > 1 {
		return misuse(seeHelp(c.Command.HelpName), "expected one name, found %q too", c.Args().Get(1))
	}
	page, err := builtinList(), error(nil)
	if c.NArg() == 1 {
		page, err = builtinPage(c.Args().First())
	}
	if err == nil {
		_, err = io.WriteString(c.App.Writer, page)
	}
	return err
}

func builtinList() string {
	var page strings.Builder
	for _, group := range builtin.Groups {
		var names []string
		for _, b := range group.Builtins {
			names = append(names, b.Label())
		}
		fmt.Fprintf(&page, "%s\n%s\n", group.Title, paragraph(names))
	}
	return page.String() + "\ncsg doc NAME explains one.\n"
}

// builtinPage takes a name as the list or a script spells it: box, .volume or shape.move().
func builtinPage(typed string) (string, error) {
	name := strings.TrimSuffix(typed[strings.LastIndex(typed, ".")+1:], "()")
	var entries []string
	for _, group := range builtin.Groups {
		for _, b := range group.Builtins {
			if strings.EqualFold(b.Name, name) {
				entries = append(entries, builtinEntry(b))
			}
		}
	}
	if entries == nil {
		hint := cmp.Or(builtin.Suggest(name), "csg doc lists them all")
		return "", diag.Diagnostic{Message: fmt.Sprintf("there is no built-in called %q", typed), Hint: hint}
	}
	return strings.Join(entries, "\n"), nil
}

func builtinEntry(b *builtin.Builtin) string {
	example := strings.ReplaceAll(b.Example, "\n", "\n    ")
	return fmt.Sprintf("%s\n%s\n\n  Example:\n    %s\n", strings.Join(b.Usage(), "\n"), paragraph(strings.Fields(b.Meaning)), example)
}

// paragraph fills indented lines with the words.
func paragraph(words []string) string {
	lines := []string{" "}
	for _, word := range words {
		if len(lines[len(lines)-1])+1+len(word) > pageWidth {
			lines = append(lines, " ")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n")
}
