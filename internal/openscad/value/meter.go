package value

import (
	"context"
	"fmt"
	"strings"
)

// The limits of one run.
const (
	// MaxSteps counts expressions evaluated, and items made or visited.
	MaxSteps = 1_200_000_000
	// MaxLength is the most items in a list, or bytes in a string.
	MaxLength = 5_000_000
	// MaxNesting is how deeply lists may lie within each other to be printed or computed with.
	MaxNesting = 100_000
)

// A LimitError is what a Meter panics with. The evaluator recovers it, and adds the place.
type LimitError struct {
	Message, Hint string
	Cause         error
}

// A Meter holds a run to its limits. The operations whose cost depends on their operands
// are its methods.
type Meter struct {
	ctx       context.Context
	untilPoll int   // the steps left before the limits are looked at again
	steps     int64 // as of the last poll
	maxSteps  int64
	nesting   int
	memory    memoryGauge
	growing   strings.Builder // holds the last long string that was extended
}

const pollInterval = 1 << 20

const endlessHint = "look for a loop or a recursion that does not end"

// NewMeter returns a meter that allows so many steps, and stops when the context ends.
func NewMeter(ctx context.Context, maxSteps int64) *Meter {
	return &Meter{ctx: ctx, untilPoll: pollInterval, maxSteps: maxSteps, memory: newMemoryGauge()}
}

// Steps returns how many have been spent.
func (m *Meter) Steps() int64 { return m.steps + int64(pollInterval-m.untilPoll) }

// Spend counts steps.
func (m *Meter) Spend(steps int) {
	if m.untilPoll -= steps; m.untilPoll < 0 {
		m.poll()
	}
}

func (m *Meter) poll() {
	m.steps, m.untilPoll = m.Steps(), pollInterval
	if err := m.ctx.Err(); err != nil {
		panic(LimitError{Message: err.Error(), Cause: err})
	}
	if m.steps > m.maxSteps {
		panic(LimitError{Message: fmt.Sprintf("the model takes too long: the step limit is %d steps", m.maxSteps), Hint: endlessHint})
	}
	m.memory.reserve(0)
}

// Grow returns a full stack with room for as many entries again. To double it, where append
// would add a quarter, leaves fewer holes in the address space.
func Grow[T any](m *Meter, stack []T) []T {
	m.CheckLength(len(stack) + 1)
	size := min(2*len(stack)+64, MaxLength)
	m.allocate(size)
	return append(make([]T, 0, size), stack...)
}

// CheckLength refuses a list or a string that is too long.
func (m *Meter) CheckLength(length int) {
	if length > MaxLength {
		panic(LimitError{Message: fmt.Sprintf("this makes too long a list or string: the size limit is %d items", MaxLength)})
	}
}

// allocationSteps is what it costs to make a list, beside its items.
const allocationSteps = 6

func (m *Meter) allocate(items int) {
	const stepsPerItem, bytesPerItem = 2, 16
	if m.untilPoll -= allocationSteps + stepsPerItem*items; m.untilPoll < 0 {
		m.poll()
		m.memory.reserve(items * bytesPerItem)
	}
}

// NewItems returns the items for a new list.
func (m *Meter) NewItems(length int) []Value {
	m.CheckLength(length)
	m.allocate(length)
	return make([]Value, length)
}

// descend is called on the way into a list, and ascend on the way out.
func (m *Meter) descend() {
	m.untilPoll -= 2
	m.nesting++
	CheckNesting(m.nesting)
}

// CheckNesting refuses to go this deep into a list.
func CheckNesting(depth int) {
	if depth > MaxNesting {
		panic(LimitError{Message: fmt.Sprintf("this list is nested too deeply: the nesting limit is %d levels", MaxNesting)})
	}
}

func (m *Meter) ascend() { m.nesting-- }
