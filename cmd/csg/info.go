package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/urfave/cli/v2"

	"csg/internal/app/model"
	"csg/internal/lang/value"
)

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:        "info",
		Usage:       "measure a model, and list its parts and params",
		UsageText:   "csg info MODEL [--json] [FLAG…]",
		Description: modelHelp,
		Action:      info,
		Flags:       append([]cli.Flag{jsonFlag()}, modelFlags()...),
	}
}

func info(c *cli.Context) error {
	path, options, err := modelArguments(c)
	if err != nil {
		return err
	}
	show := showInfo
	if c.Bool("json") {
		show, options.Output = showJSON[model.Info], c.App.ErrWriter
	}
	m, err := model.Load(c.Context, path, options)
	if err != nil {
		return err
	}
	facts, err := m.Info(c.Context)
	if err != nil {
		return err
	}
	return show(c.App.Writer, facts)
}

func showInfo(w io.Writer, facts model.Info) error {
	rows := solidRows(facts)
	if facts.IsProfile() {
		rows = profileRows(facts)
	}
	for _, part := range facts.Parts {
		rows = append(rows, partRow(part))
		if len(part.Colors) > 1 {
			for _, c := range part.Colors {
				rows = append(rows, fmt.Sprintf("color\t%s, %s mm³", c.Color, formatNumber(c.Volume)))
			}
		}
	}
	group := ""
	for _, param := range facts.Params {
		if param.Group != group {
			group, rows = param.Group, append(rows, "group\t"+literal(param.Group))
		}
		rows = append(rows, "param\t"+declaration(param))
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if _, err := fmt.Fprintln(table, strings.Join(rows, "\n")); err != nil {
		return err
	}
	return table.Flush()
}

func solidRows(facts model.Info) []string {
	size := facts.Size()
	return slices.Concat(
		[]string{"size\t" + formatSize(size[:]...), "volume\t" + formatNumber(facts.Volume) + " mm³", "area\t" + formatNumber(facts.Area) + " mm²"},
		placeRows(facts.Figures, 3),
		[]string{
			fmt.Sprint("shells\t", facts.Shells),
			fmt.Sprint("triangles\t", facts.Triangles),
			fmt.Sprintf("tree\t%d nodes, depth %d, expected cost %.1f", facts.Tree.Nodes, facts.Tree.Depth, facts.Tree.ExpectedCost),
		})
}

func profileRows(facts model.Info) []string {
	size := facts.Size()
	return slices.Concat(
		[]string{"size\t" + formatSize(size[:2]...), "area\t" + formatNumber(facts.Area) + " mm²", "perimeter\t" + formatNumber(facts.Perimeter) + " mm"},
		placeRows(facts.Figures, 2),
		[]string{fmt.Sprint("outlines\t", facts.Outlines)})
}

func placeRows(f model.Figures, axes int) []string {
	size := f.Size()
	return []string{"min\t" + formatPoint(f.Min[:axes], size), "max\t" + formatPoint(f.Max[:axes], size), "centroid\t" + formatPoint(f.Centroid[:axes], size)}
}

func partRow(part model.PartInfo) string {
	if part.IsProfile() {
		return fmt.Sprintf("part\t%q, a profile of %s mm²", part.Name, formatNumber(part.Area))
	}
	return fmt.Sprintf("part\t%q, %s mm³", part.Name, formatNumber(part.Volume))
}

// declaration writes a param as a script would, with its value in this run.
func declaration(p model.ParamInfo) string {
	text := p.Name + " = " + literal(p.Value)
	if p.Range != nil {
		text += " in " + value.Interval(*p.Range).String()
	}
	if p.Choices != nil {
		var choices []string
		for i, choice := range p.Choices {
			if choices = append(choices, literal(choice)); p.Labels != nil {
				choices[i] += ": " + literal(p.Labels[i])
			}
		}
		text += " in [" + strings.Join(choices, ", ") + "]"
	}
	if p.Step != 0 {
		text += " step " + literal(p.Step)
	}
	if p.MaxLength != 0 {
		text += fmt.Sprintf(", at most %d characters", p.MaxLength)
	}
	if p.Description != "" {
		text += "  # " + strings.Map(blankControl, p.Description)
	}
	return text
}

// blankControl keeps a comment's tabs out of the table, and its escapes from the terminal.
func blankControl(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

func literal(plain any) string {
	list, isList := plain.([]any)
	if !isList {
		return value.Brief(value.Of(plain))
	}
	items := make([]string, len(list))
	for i, item := range list {
		items[i] = literal(item)
	}
	return "[" + strings.Join(items, ", ") + "]"
}
