package diag

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	windowWidth     = 100 // characters shown of a source line
	maxCalls        = 10  // calls shown of an error's trace
	maxWarningCalls = 4
)

// Print writes err for people to read: each Diagnostic in it with its source
// line, caret, hint and calls, and any other error as one line.
func Print(w io.Writer, err error, color bool) {
	p := printer{color: color}
	for _, d := range listOf(err) {
		p.diagnostic(d)
	}
	_, _ = io.WriteString(w, p.String()) // there is nowhere left to report a failure
}

// PrintWarning writes a warning with its hint and calls, but without its source line.
func PrintWarning(w io.Writer, d Diagnostic, color bool) {
	p := printer{color: color}
	p.headline(d, p.paint(yellow, "warning:"))
	p.hint(d.Hint)
	p.calls(d.Calls, maxWarningCalls)
	_, _ = io.WriteString(w, p.String()) // the run goes on without it
}

func listOf(err error) List {
	if list, ok := errors.AsType[List](err); ok {
		return list
	}
	if d, ok := errors.AsType[Diagnostic](err); ok {
		return List{d}
	}
	return List{{Message: err.Error()}}
}

// The terminal's codes for the styles in use.
const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	cyan   = "36"
)

type printer struct {
	strings.Builder
	color bool
}

func (p *printer) printf(format string, args ...any) { fmt.Fprintf(&p.Builder, format, args...) }

func (p *printer) paint(style, text string) string {
	if !p.color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (p *printer) headline(d Diagnostic, label string) {
	if place := d.Place.String(); place != "" {
		p.WriteString(p.paint(bold, printable(place)+":") + " ")
	}
	p.printf("%s %s\n", label, printable(d.Message))
}

func (p *printer) diagnostic(d Diagnostic) {
	p.headline(d, p.paint(red, "error:"))
	if d.Place.Source != "" {
		p.excerpt(d.Place)
	}
	p.hint(d.Hint)
	p.calls(d.Calls, maxCalls)
}

func (p *printer) hint(text string) {
	if text != "" {
		p.printf("  %s %s\n", p.paint(cyan, "hint:"), printable(text))
	}
}

func (p *printer) excerpt(at Place) {
	before, marked, after := window(at)
	number := strconv.Itoa(at.Line)
	p.printf("  %s | %s\n", number, before+marked+after)
	p.printf("  %*s | %*s%s\n", len(number), "", displayWidth(before), "",
		p.paint(red, strings.Repeat("^", max(1, displayWidth(marked)))))
}

// calls prints a stack trace. Of a long one it keeps both ends: where it failed and
// where it began.
func (p *printer) calls(calls []Call, most int) {
	for i, c := range calls {
		if i >= most/2 && i < len(calls)-most/2 {
			if i == most/2 {
				p.printf("  … %d more\n", len(calls)-most)
			}
			continue
		}
		p.printf("  in %s, called at %s", printable(c.Function), printable(c.Place.String()))
		if c.Repeats > 0 {
			p.printf(" (%d times)", c.Repeats+1)
		}
		p.WriteByte('\n')
	}
}

// window cuts the source line down to the marked stretch and what is near it.
func window(at Place) (before, marked, after string) {
	line := []rune(at.Source)
	start := min(max(at.Column-1, 0), len(line))
	from := max(0, min(start-windowWidth/2, len(line)-windowWidth))
	to := min(from+windowWidth, len(line))
	end := min(start+max(at.Span, 0), to)
	before, marked, after = string(line[from:start]), string(line[start:end]), string(line[end:to])
	if from > 0 {
		before = "…" + before
	}
	if to < len(line) {
		after += "…"
	}
	return printable(before), printable(marked), printable(after)
}

// printable replaces control characters, so that a user's text cannot send escape
// sequences to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r != '\n' && unicode.IsControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// displayWidth returns how many columns of a terminal the text fills.
func displayWidth(text string) (n int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
