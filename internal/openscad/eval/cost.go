// This file says how work is charged to the step limit.
//
// A step is what the simplest expression takes, a few nanoseconds. The compiler adds up the
// cost of each stretch of code without branches, so a run is charged once for the stretch.
// Work that depends on values is charged as it is done.

package eval

import (
	"fmt"

	"csg/internal/openscad/syntax"
)

// The steps that each of these takes, beside the expressions within it.
const (
	callCost       = 8
	builtinCost    = 4
	turnCost       = 3
	specialCost    = 3  // to set a special variable
	allocationCost = 16 // of a frame, a range or a function
	statementCost  = 6
	nodeCost       = 100 // which also stands for its memory
	warningCost    = 25  // even if it is not given again
	echoCost       = 1000
	echoByteCost   = 10
	compileCost    = 50  // of an expression, a statement or a name
	scopeCost      = 6   // to look for a name in one scope
	searchCost     = 100 // for each folder
	parseByteCost  = 4
	powerCost      = 30
	readCost       = 3000 // to ask for a file
)

// minChargedBranch is the cost below which a branch is charged whether or not it is taken.
const minChargedBranch = 12

// costOf returns what the code that a function compiles costs, and takes that off the count.
func (c *compiler) costOf(compile func()) int {
	outer := c.cost
	c.cost = 0
	compile()
	cost := c.cost
	c.cost = outer
	return cost
}

// branchCost is costOf for code that may be skipped. It returns 0 if that code is so cheap
// that it has been left on the count.
func (c *compiler) branchCost(compile func()) int {
	cost := c.costOf(compile)
	if cost >= minChargedBranch {
		return cost
	}
	c.cost += cost
	return 0
}

// maxCompilerNesting is more than one file can reach by itself.
const maxCompilerNesting = 3 * syntax.MaxNesting

// nest counts a construct that takes so many closures on the Go stack. The caller passes the
// result to unnest when it has compiled the construct.
func (c *compiler) nest(at syntax.Span, closures int) int {
	c.cost++
	c.Spend(compileCost)
	if c.nesting += closures; c.nesting > maxCompilerNesting {
		c.fail(at, fmt.Sprintf("this is nested too deeply: the nesting limit is %d levels", syntax.MaxNesting), "look for a file that includes itself")
	}
	return closures
}

func (c *compiler) unnest(closures int) { c.nesting -= closures }
