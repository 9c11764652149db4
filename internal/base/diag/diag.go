// Package diag describes faults in a user's files as data, and prints them.
package diag

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode/utf8"
)

// A Place is a stretch of one line in a file.
type Place struct {
	File   string
	Line   int    // from 1, or 0 for the file as a whole
	Column int    // in characters, from 1
	Span   int    // how many characters are meant
	Source string // the whole line
}

// At returns the place of the bytes from start to end in a file's text, whose
// lines end with "\n". A stretch of several lines is cut to the first.
func At(file, text string, start, end int) Place {
	lineStart := strings.LastIndexByte(text[:start], '\n') + 1
	line, _, _ := strings.Cut(text[lineStart:], "\n")
	end = max(start, min(end, lineStart+len(line)))
	return Place{
		File:   file,
		Line:   strings.Count(text[:lineStart], "\n") + 1,
		Column: utf8.RuneCountInString(text[lineStart:start]) + 1,
		Span:   utf8.RuneCountInString(text[start:end]),
		Source: line,
	}
}

// String returns file:line:column, or as much of it as is known.
func (p Place) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// A Call is one frame of a fault's stack trace.
type Call struct {
	Function string
	Place    Place // where it was called
	Repeats  int   // how many more times in a row the same call was made
}

// A Diagnostic is one fault.
type Diagnostic struct {
	Place   Place
	Message string
	Hint    string // a likely fix, if one is known
	Calls   []Call // the calls that led there, the innermost first
	Cause   error  // the Go error behind it, if there is one
}

// InFile returns a fault of a file as a whole.
func InFile(path, message, hint string) Diagnostic {
	return Diagnostic{Place: Place{File: path}, Message: message, Hint: hint}
}

// Unreadable returns the fault of a file that cannot be read.
func Unreadable(path string, cause error) Diagnostic {
	return Diagnostic{Place: Place{File: path}, Message: "cannot read it: " + Reason(cause), Cause: cause}
}

// Reason returns why a file operation failed, without naming the file.
func Reason(err error) string {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return err.Error()
}

// Error returns the place, the message and the hint in one line.
func (d Diagnostic) Error() string {
	text := d.Message
	if place := d.Place.String(); place != "" {
		text = place + ": " + text
	}
	if d.Hint != "" {
		text += " (" + d.Hint + ")"
	}
	return text
}

// Unwrap returns the cause.
func (d Diagnostic) Unwrap() error { return d.Cause }

// A List is the faults that stopped a run, in the order of the text.
type List []Diagnostic

// Error returns a line for each fault.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, d := range l {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the faults, so that errors.Is finds their causes.
func (l List) Unwrap() []error {
	errs := make([]error, len(l))
	for i, d := range l {
		errs[i] = d
	}
	return errs
}
