package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"csg/internal/base/diag"
	"csg/internal/base/fileio"
	"csg/internal/lang/layout"
)

func fmtCommand() *cli.Command {
	return &cli.Command{
		Name:        "fmt",
		Usage:       "lay scripts out in the one way",
		UsageText:   "csg fmt [-w] FILE…",
		Description: "Only spaces, line ends and needless semicolons change. The result is UTF-8.",
		Action:      formatScripts,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "write", Aliases: []string{"w"}, Usage: "rewrite the files instead of printing them", DisableDefaultText: true},
		},
	}
}

// formatScripts changes and prints nothing unless all the scripts can be laid out.
func formatScripts(c *cli.Context) error {
	if c.NArg() == 0 {
		return usageErrorf(seeHelp(c.Command.HelpName), "the script is missing, as in: csg fmt -w model.csgs")
	}
	scripts, err := formatAll(c.Args().Slice())
	if err != nil {
		return err
	}
	if c.Bool("write") {
		return rewrite(c, scripts)
	}
	for _, s := range scripts {
		if err := s.write(c.App.Writer); err != nil {
			return err
		}
	}
	return nil
}

// A formattedScript has the bytes that were read, and the text to replace them.
type formattedScript struct {
	path string
	old  []byte
	text string
}

func (s formattedScript) write(w io.Writer) error {
	_, err := io.WriteString(w, s.text)
	return err
}

func formatAll(paths []string) (scripts []formattedScript, err error) {
	var faults diag.List
	for _, path := range paths {
		s, err := formatScript(path)
		if fault, ok := errors.AsType[diag.Diagnostic](err); ok {
			faults = append(faults, fault)
		} else if err != nil {
			return nil, err
		}
		scripts = append(scripts, s)
	}
	if faults != nil {
		return nil, faults
	}
	return scripts, nil
}

func formatScript(path string) (formattedScript, error) {
	if kind := strings.ToLower(filepath.Ext(path)); kind != ".csgs" && kind != "" {
		return formattedScript{}, diag.InFile(path, "this is not a script", "csg fmt lays out .csgs files")
	}
	data, err := fileio.Read(path)
	if err != nil {
		return formattedScript{}, diag.Unreadable(path, err)
	}
	text, err := layout.Format(path, fileio.DecodeText(data))
	return formattedScript{path, data, text}, err
}

func rewrite(c *cli.Context, scripts []formattedScript) error {
	const unknown = "\uFFFD" // what decoding gives for bytes that are no character
	var files []fileio.File
	for _, s := range scripts {
		if strings.Count(s.text, unknown) > bytes.Count(s.old, []byte(unknown)) {
			return diag.InFile(s.path, "rewriting it would lose characters of an unknown encoding", "save it as UTF-8 first")
		}
		if s.text != string(s.old) {
			files = append(files, fileio.File{Path: s.path, Write: s.write})
		}
	}
	if err := fileio.WriteAll(c.Context, files...); err != nil {
		return err
	}
	for _, file := range files {
		_, _ = fmt.Fprintln(c.App.ErrWriter, "rewrote", file.Path) // the files are written, so a failure to print is no error
	}
	return nil
}
