package syntax

import "strings"

// Print returns an expression as OpenSCAD prints a function literal, with every operation
// in parentheses. AppendNumber formats the numbers.
func Print(e *Expr, appendNumber func([]byte, float64) []byte) string {
	p := printer{appendNumber: appendNumber}
	p.write(e)
	return string(p.text)
}

type printer struct {
	text         []byte
	appendNumber func([]byte, float64) []byte
}

var escaper = strings.NewReplacer("\n", `\n`, "\t", `\t`, "\r", `\r`, `"`, `\"`, `\`, `\\`)

// write takes strings, expressions and lists of arguments.
func (p *printer) write(parts ...any) {
	for _, part := range parts {
		switch part := part.(type) {
		case string:
			p.text = append(p.text, part...)
		case *Expr:
			p.expr(part)
		case []Arg:
			p.args(part)
		}
	}
}

func (p *printer) args(args []Arg) {
	for i, a := range args {
		if i > 0 {
			p.write(", ")
		}
		if p.write(a.Name); a.Name != "" && a.Value != nil {
			p.write(" = ")
		}
		p.optional("", a.Value, "")
	}
}

func (p *printer) optional(before string, e *Expr, after string) {
	if e != nil {
		p.write(before, e, after)
	}
}

func (p *printer) expr(e *Expr) {
	switch e.Kind {
	case Undef:
		p.write("undef")
	case Bool:
		p.write([2]string{"false", "true"}[int(e.Number)])
	case Number:
		p.text = p.appendNumber(p.text, e.Number)
	case String:
		p.write(`"`, escaper.Replace(e.Text), `"`)
	case Variable:
		p.write(e.Text)
	case Included:
		p.write("include <", e.Text, ">")
	case Unary:
		p.write(e.Op.String(), e.A)
	case Binary:
		p.write("(", e.A, " ", e.Op.String(), " ", e.B, ")")
	case Conditional:
		p.write("(", e.A, " ? ", e.B, " : ", e.C, ")")
	case Index:
		p.write(e.A, "[", e.B, "]")
	case Member:
		p.write(e.A, ".", e.Text)
	case List:
		p.write("[", e.Args, "]")
	case Range:
		p.write("[", e.A)
		p.optional(" : ", e.B, "")
		p.write(" : ", e.C, "]")
	default:
		p.withArguments(e)
	}
}

func (p *printer) withArguments(e *Expr) {
	switch e.Kind {
	case Call:
		if e.A.Kind != Variable {
			p.write("(", e.A, ")(", e.Args, ")")
		} else {
			p.write(e.A, "(", e.Args, ")")
		}
	case For:
		p.write("for(", e.Args, ") (", e.A, ")")
	case ForLoop:
		p.write("for(", e.Args, ";", e.B, ";", e.C.Args, ") ", e.A)
	case If:
		p.write("if(", e.A, ") (", e.B, ")")
		p.optional(" else (", e.C, ")")
	case Each:
		p.write("each (", e.A, ")")
	default:
		p.write(map[Kind]string{Function: "function", Let: "let", Assert: "assert", Echo: "echo"}[e.Kind], "(", e.Args, ")")
		p.optional(" ", e.A, "")
	}
}
