package value

import (
	"context"
	"fmt"
	"runtime/metrics"
)

// The limits of one run.
const (
	// MaxSteps counts expressions evaluated, and items made or visited.
	MaxSteps = 1_000_000_000
	// MaxLength is the most items in a list, or bytes in a string.
	MaxLength = 10_000_000
	// MaxNesting is how deeply lists may lie within each other to be printed or computed with.
	MaxNesting = 100_000
	// MaxMemory is the most bytes that a run's values may keep in use.
	MaxMemory = 600 << 20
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
	memory    [1]metrics.Sample
	baseline  uint64 // the memory that was in use at the start
}

const pollInterval = 1 << 20

// NewMeter returns a meter that allows so many steps, and stops when the context ends.
func NewMeter(ctx context.Context, maxSteps int64) *Meter {
	return &Meter{ctx: ctx, untilPoll: pollInterval, maxSteps: maxSteps}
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
		panic(LimitError{Message: fmt.Sprintf("the model takes too long: the step limit is %d steps", m.maxSteps), Hint: "look for a loop or a recursion that does not end"})
	}
	// The collector alone knows which values are still in use. It counts for the whole
	// process, so what was there before this run is taken off.
	isFirst := m.memory[0].Name == ""
	m.memory[0].Name = "/gc/heap/live:bytes"
	metrics.Read(m.memory[:])
	if live := m.memory[0].Value.Uint64(); isFirst {
		m.baseline = live
	} else if live > m.baseline+MaxMemory {
		panic(LimitError{Message: fmt.Sprintf("the model's values take too much memory: the memory limit is %d MB", MaxMemory>>20)})
	}
}

// CheckLength refuses a list or a string that is too long.
func (m *Meter) CheckLength(length int) {
	if length > MaxLength {
		panic(LimitError{Message: fmt.Sprintf("this makes too long a list or string: the size limit is %d items", MaxLength)})
	}
}

// allocationSteps is what it costs to make a list, beside its items.
const allocationSteps = 8

func (m *Meter) allocate(items int) { m.Spend(allocationSteps + items) }

// NewItems returns the items for a new list.
func (m *Meter) NewItems(length int) []Value {
	m.CheckLength(length)
	m.allocate(length)
	return make([]Value, length)
}

// descend is called on the way into a list, and ascend on the way out.
func (m *Meter) descend() {
	if m.nesting++; m.nesting > MaxNesting {
		panic(LimitError{Message: fmt.Sprintf("this list is nested too deeply: the nesting limit is %d levels", MaxNesting)})
	}
}

func (m *Meter) ascend() { m.nesting-- }
