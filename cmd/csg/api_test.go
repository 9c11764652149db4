package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"csg/internal/lang/builtin"
	"csg/internal/lang/std"
)

const apiRecord = "../../docs/api.txt"

var recordAPI = flag.Bool("record", false, "add what is new to docs/api.txt")

// Each line of the record is one promise, so an addition only ever adds lines.
func TestAPI(t *testing.T) {
	text, err := os.ReadFile(apiRecord)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\r' || r == '\n' })
	offered := slices.Concat(sourceAPI(t), commandAPI(), scriptAPI())
	if broken := without(recorded, offered); broken != "" {
		t.Errorf("BREAK: users rely on these lines of docs/api.txt, which no longer hold. Bring them back:\n%s", broken)
	}
	if *recordAPI {
		all := slices.Compact(slices.Sorted(slices.Values(append(recorded, offered...))))
		if err := os.WriteFile(apiRecord, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if added := without(offered, recorded); added != "" {
		t.Errorf("ADDITION: if these are meant to last, run go test ./cmd/csg -run TestAPI -record\n%s", added)
	}
}

func without(lines, others []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) }), "\n")
}

func commandAPI() []string {
	app := newApp(io.Discard, io.Discard)
	app.Setup()
	lines := flagAPI("command csg", app.Flags)
	for _, command := range app.Commands {
		lines = append(lines, flagAPI("command csg "+command.Name, command.Flags)...)
	}
	return lines
}

func flagAPI(command string, flags []cli.Flag) []string {
	lines := []string{command}
	for _, f := range flags {
		o := flagSpecOf(f.(cli.DocGenerationFlag))
		for _, spelling := range o.Spellings {
			if o.TakesValue {
				spelling += " VALUE"
			}
			lines = append(lines, command+" "+spelling)
		}
	}
	return lines
}

func scriptAPI() (lines []string) {
	for _, group := range builtin.Groups {
		for _, b := range group.Builtins {
			for _, usage := range b.Usage() {
				lines = append(lines, usageAPI("script "+usage)...)
			}
		}
	}
	for _, f := range std.Functions() {
		lines = append(lines, usageAPI("script "+f.Path+" "+f.Usage)...)
	}
	return lines
}

var (
	anyArgument      = regexp.MustCompile(`[^, ](\[.*?\]|".*?"|[^,])*`)
	optionalArgument = regexp.MustCompile(`^\w+:`)
)

// usageAPI gives a line for the call with its required arguments, and one for each optional argument.
func usageAPI(usage string) []string {
	name, arguments, isCall := strings.Cut(strings.TrimSuffix(usage, ")"), "(")
	if !isCall {
		return []string{usage}
	}
	all := anyArgument.FindAllString(arguments, -1)
	call := name + "(" + strings.Join(slices.DeleteFunc(slices.Clone(all), optionalArgument.MatchString), ", ") + ")"
	lines := []string{call}
	for i, argument := range all {
		if optionalArgument.MatchString(argument) {
			lines = append(lines, fmt.Sprintf("%s argument %d is %s", call, i+1, argument))
		}
	}
	return lines
}

func TestOnlyAnOptionalLastArgumentIsAnAddition(t *testing.T) {
	recorded := usageAPI("f(r or d:, at: [0, 0])")
	for usage, breaks := range map[string]bool{
		"f(r or d:, at: [0, 0], n:)": false,
		"f(r or d:, at: [0, 0], n)":  true,
		"f(r or d:, n:, at: [0, 0])": true,
		"f(r or d:, at: [0, 1])":     true,
		"f(r, at: [0, 0])":           true,
	} {
		if broken := without(recorded, usageAPI(usage)); (broken != "") != breaks {
			t.Errorf("%s breaks %q", usage, broken)
		}
	}
}
