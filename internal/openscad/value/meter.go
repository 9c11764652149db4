package value

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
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
	// MaxMemory is the most bytes that a run's values may keep in use.
	MaxMemory = 320 << 20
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
	baseline  int64           // the memory that was in use at the start
	growing   strings.Builder // holds the last long string that was extended
}

const pollInterval = 1 << 20

// NewMeter returns a meter that allows so many steps, and stops when the context ends.
func NewMeter(ctx context.Context, maxSteps int64) *Meter {
	return &Meter{ctx: ctx, untilPoll: pollInterval, maxSteps: maxSteps, baseline: heapSize()}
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
	m.reserve(0)
}

// heapSize returns the bytes of all objects in the process, garbage included.
func heapSize() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// reserve refuses to take further bytes beyond the memory limit. Only a collection tells which
// values are still in use. Some garbage is allowed before one, so that they stay rare.
func (m *Meter) reserve(bytes int) {
	const garbage = MaxMemory / 4
	size := heapSize()
	m.baseline = min(m.baseline, size) // it may have been mostly garbage
	room := m.baseline + MaxMemory - int64(bytes)
	if size <= room+garbage {
		return
	}
	runtime.GC()
	if heapSize() > room {
		panic(LimitError{Message: fmt.Sprintf("the model takes too much memory: the memory limit is %d MB", MaxMemory>>20)})
	}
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
		m.reserve(items * bytesPerItem)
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
