package eval

import (
	"math"
	"math/rand/v2"

	"csg/internal/openscad/value"
)

// A twister is the generator MT19937 (Matsumoto and Nishimura, 1998), which OpenSCAD uses.
type twister struct {
	state [624]uint32
	next  int
}

func newTwister(seed uint32) *twister {
	t := &twister{}
	for i := range t.state {
		t.state[i] = seed
		seed = 1812433253*(seed^seed>>30) + uint32(i+1)
	}
	return t
}

func (t *twister) uint32() uint32 {
	const size, shift = len(t.state), 397
	i := t.next
	t.next = (i + 1) % size
	y := t.state[i]&0x80000000 | t.state[t.next]&0x7fffffff
	y = t.state[(i+shift)%size] ^ y>>1 ^ y&1*0x9908b0df
	t.state[i] = y
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	return y ^ y>>18
}

// fraction returns a number from 0 to below 1, as C++ makes one from two draws.
func (t *twister) fraction() float64 {
	low := float64(t.uint32())
	return min((low+float64(t.uint32())*0x1p32)*0x1p-64, 1-0x1p-53)
}

// seedOf reduces a number, as an exact fraction, modulo the prime 2³¹ − 1. That leaves a small
// whole number as it is.
func seedOf(x float64) uint32 {
	const bits, prime, ofInfinity = 31, 1<<31 - 1, 314159
	reduced := int64(ofInfinity)
	if math.IsNaN(x) {
		return 0
	} else if !math.IsInf(x, 0) {
		fraction, exponent := math.Frexp(math.Abs(x))
		shift := ((exponent-53)%bits + bits) % bits // 2³¹ is 1 modulo the prime
		reduced = int64(fraction*0x1p53) % prime << shift % prime
	}
	if x < 0 {
		reduced = -reduced
	}
	return uint32(reduced)
}

// rands goes on from the last seed if it is given none.
func rands(m *machine, site *callSite, args []value.Value) value.Value {
	if !m.areNumbers(site, args) {
		return value.Undef()
	}
	finite := func(v value.Value, otherwise float64) float64 {
		if math.Abs(v.Number()) <= math.MaxFloat64 {
			return v.Number()
		}
		m.warn(site.Span, "rands needs finite numbers")
		return otherwise
	}
	a, b, count := finite(args[0], -math.MaxFloat64/2), finite(args[1], math.MaxFloat64/2), math.Abs(finite(args[2], 1))
	if len(args) == 4 {
		m.random = newTwister(seedOf(args[3].Number()))
		m.Spend(len(m.random.state))
	} else if m.effects++; m.random == nil {
		m.random = newTwister(rand.Uint32())
	}
	items := m.NewItems(int(min(count, value.MaxLength+1)))
	m.Spend(4 * len(items))
	for i := range items {
		if items[i] = value.Number(a); a != b {
			items[i] = value.Number(float64(m.random.fraction()*math.Abs(b-a)) + min(a, b))
		}
	}
	return value.List(items)
}
