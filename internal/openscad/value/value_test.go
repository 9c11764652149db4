package value

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestAppendNumber(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", -12: "-12", 999999: "999999", 999999.5: "1e+6", 1234567: "1.23457e+6", 1e100: "1e+100",
		0.1: "0.1", 2.0 / 3: "0.666667", 1.5e-5: "0.000015", 9.9e-6: "9.9e-6", 100000.5: "100001", math.Inf(-1): "-inf",
	} {
		if got := string(AppendNumber(nil, x)); got != want {
			t.Errorf("%g: got %s, want %s", x, got, want)
		}
	}
}

func TestRangeCount(t *testing.T) {
	for r, want := range map[Range]float64{
		{0, 1, 3}: 4, {0, 0.1, 0.3}: 4, {0, 2, 3}: 2, {3, -1, 0}: 4, {3, 1, 0}: 0, {1, 5, 1}: 1, {0, 0, 1}: math.Inf(1),
	} {
		if got := r.Count(); got != want {
			t.Errorf("%v: got %g, want %g", r, got, want)
		}
	}
}

func TestANumberIsNeverTakenForAnotherKind(t *testing.T) {
	for _, v := range []Value{Undef(), Bool(true), String("a"), List([]Value{{}}), Range{}.Value()} {
		if number := Number(v.word); v.IsNumber() || number.Is(v.Kind()) || number.Items() != nil || number.Text() != "" {
			t.Errorf("%v is confused with the number that has its bits", v.Kind())
		}
	}
}

// recent picks mostly the last of n, so that values grow long and are also joined twice.
func recent(random *rand.Rand, n int) int { return max(0, n-1-random.IntN(4)*random.IntN(2)) }

func TestExtendNeverChangesAnOlderList(t *testing.T) {
	m, random := NewMeter(t.Context(), MaxSteps), rand.New(rand.NewPCG(1, 2))
	lists, copies := []Value{List(nil)}, [][]Value{nil}
	for turn := range 2000 {
		i := recent(random, len(lists))
		before := slices.Repeat([]Value{Number(float64(-turn))}, random.IntN(3))
		after := slices.Repeat([]Value{Number(float64(turn))}, random.IntN(3))
		lists, copies = append(lists, m.Extend(before, lists[i], after)), append(copies, slices.Concat(before, copies[i], after))
	}
	for i, list := range lists {
		if !slices.Equal(list.Items(), copies[i]) {
			t.Fatalf("list %d has changed", i)
		}
	}
}

func TestExtendStringNeverChangesAnOlderString(t *testing.T) {
	m, random := NewMeter(t.Context(), MaxSteps), rand.New(rand.NewPCG(1, 2))
	texts, copies := []Value{String("")}, []string{""}
	for turn := range 2000 {
		i, after := recent(random, len(texts)), strings.Repeat(string(rune('a'+turn/60)), random.IntN(3))
		texts, copies = append(texts, m.ExtendString(texts[i], []byte(after))), append(copies, copies[i]+after)
	}
	for i, text := range texts {
		if length, _ := m.Len(text); text.Text() != copies[i] || length != len([]rune(copies[i])) {
			t.Fatalf("string %d has changed", i)
		}
	}
}

func TestCollectionsCountTowardsALimit(t *testing.T) {
	gauge := newMemoryGauge()
	gauge.baseline, gauge.collected = 0, MaxCollected
	runtime.GC()
	defer func() {
		if cause, _ := recover().(LimitError); !strings.Contains(cause.Message, "collection limit") {
			t.Errorf("got %v", cause)
		}
	}()
	gauge.reserve(0)
}

func TestGrowingAtBothEndsTakesLinearTime(t *testing.T) {
	const turns = 100_000
	m, list, item := NewMeter(t.Context(), MaxSteps), List(nil), []Value{Number(1)}
	for range turns / 2 {
		list = m.Extend(nil, m.Extend(item, list, nil), item)
	}
	if len(list.Items()) != turns || m.Steps() > 20*turns {
		t.Errorf("%d items took %d steps", len(list.Items()), m.Steps())
	}
}
