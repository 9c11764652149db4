package eval

import (
	"slices"
	"strings"

	"csg/internal/openscad/syntax"
)

func (c *compiler) echo(at syntax.Span, args []syntax.Arg) func(*frame) {
	defer c.unnest(c.nest(at, 1))
	m, site := c.machine, c.callSite(at, "echo", args)
	return func(f *frame) {
		first, line := len(m.items), []byte("ECHO: ")
		m.pushArguments(site, f)
		for i, v := range m.items[first:] {
			if i > 0 {
				line = append(line, ", "...)
			}
			if args[i].Name != "" {
				line = append(append(line, args[i].Name...), " = "...)
			}
			line = m.Append(line, v)
		}
		m.items = m.items[:first]
		m.effects++
		if m.Spend(echoCost + echoByteCost*len(line)); m.Echo != nil {
			_, _ = m.Echo.Write(append(line, '\n')) // a closed pipe must not stop the build
		}
	}
}

// assertion evaluates its message only if it fails. Libraries build long ones at every call.
func (c *compiler) assertion(at syntax.Span, args []syntax.Arg) func(*frame) {
	// The site has no place, and so gives no warnings: this may never run.
	m, given := c.machine, c.parameterNames(&callSite{args: args}, []string{"condition", "message"})
	holds, message, text := func(*frame) bool { return false }, code(nil), "the assertion failed"
	if i := slices.Index(given, "condition"); i >= 0 {
		holds, at = c.test(args[i].Value), args[i].Value.Span
	}
	if i := slices.Index(given, "message"); i >= 0 {
		c.costOf(func() { message = c.expr(args[i].Value) })
	}
	return func(f *frame) {
		if holds(f) {
			return
		} else if message != nil {
			text += ": " + strings.TrimSpace(string(m.AppendText(nil, message(f))))
		}
		m.fail(at, text, "")
	}
}
