// Package syntax parses OpenSCAD source.
//
// Each file is parsed alone: an include is a statement that names another file. A
// library is mostly definitions that a model never calls, so the body of a top-level
// definition is only checked at first, and is parsed again when it is needed. A parsed
// file is never changed, and can be shared between runs.
package syntax

import "csg/internal/base/diag"

// A File is a parsed source file.
type File struct {
	Path, Text string
	Statements []*Stmt
}

// A Span is a stretch of a file's text, in bytes.
type Span struct {
	File     *File
	From, To int32
}

// Place returns the span as a diagnostic shows it.
func (s Span) Place() diag.Place {
	if s.File == nil {
		return diag.Place{}
	}
	return diag.At(s.File.Path, s.File.Text, int(s.From), int(s.To))
}

// Text returns the source within the span.
func (s Span) Text() string { return s.File.Text[s.From:s.To] }

// A Kind tells expressions apart.
type Kind uint8

// The kinds of expression, with the fields that they use.
const (
	Undef       Kind = iota
	Bool             // Number is 0 or 1
	Number           // Number
	String           // Text
	Variable         // Text
	Unary            // Op A
	Binary           // A Op B
	Conditional      // A ? B : C
	Index            // A[B]
	Member           // A.Text
	Call             // A(Args)
	List             // [Args]
	Range            // [A : B : C], where B may be nil
	Function         // function (Args) A
	Let              // let (Args) A
	Assert           // assert (Args) A, where A may be nil
	Echo             // echo (Args) A, where A may be nil
	Included         // include <Text>

	// These generate the elements of a list.
	For     // for (Args) A
	ForLoop // for (Args; B; C.Args) A
	If      // if (A) B else C, where C may be nil
	Each    // each A
)

// An Expr is an expression, or a generator within a list.
type Expr struct {
	Span
	Kind Kind
	Op   Token
	// HasFunction is set if a function literal lies within, which may outlive a scope.
	HasFunction bool
	// IsConstant is set for a literal, and for a list of constants.
	IsConstant bool
	// IsGenerator is set if it gives any number of list elements, and not one value.
	IsGenerator bool
	Number      float64
	Text        string
	A, B, C     *Expr
	Args        []Arg
}

// An Arg is an argument, which may have no name, or a parameter, which may have no value.
type Arg struct {
	Name  string
	Value *Expr
}

// A StmtKind tells statements apart.
type StmtKind uint8

// The kinds of statement, with the fields that they use.
const (
	Assignment     StmtKind = iota // Name = Value
	Instantiation                  // Name(Args) Body
	IfElse                         // if (Value) Body else Else
	DefineFunction                 // function Name(Args) = Value
	DefineModule                   // module Name(Args) Body
	Include                        // include <Name>
	Use                            // use <Name>
)

// Modifiers are the marks before a statement. One that is disabled by * is left out.
type Modifiers uint8

// The modifiers.
const (
	Root       Modifiers = 1 << iota // !
	Background                       // %
	Highlight                        // #
	disabled                         // *
)

// A Stmt is a statement. Plain braces make no scope, so their statements stand in the
// enclosing list.
type Stmt struct {
	Span       // of its name
	Kind       StmtKind
	Modifiers  Modifiers
	HasElse    bool
	Name       string
	Args       []Arg
	Value      *Expr
	Body, Else []*Stmt

	deferredAt int32 // one more than where a definition starts whose parts were not kept
}

// Whole returns a definition with its parameters and its body.
func (s *Stmt) Whole() *Stmt {
	if s.deferredAt == 0 {
		return s
	}
	p := newParser(s.File, int(s.deferredAt-1))
	return p.definition()
}
