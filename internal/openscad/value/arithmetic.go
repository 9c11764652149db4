// This file holds the operators that work on lists as well as on numbers. Each gives undef
// for operands that it has no meaning for.

package value

// Add is the operator +. Of two lists, the shorter sets the length.
func (m *Meter) Add(a, b Value) Value { return m.addScaled(a, b, 1) }

// Subtract is the binary operator -.
func (m *Meter) Subtract(a, b Value) Value { return m.addScaled(a, b, -1) }

func (m *Meter) addScaled(a, b Value, sign float64) Value {
	if a.IsNumber() && b.IsNumber() {
		return Number(a.word + sign*b.word)
	} else if !a.Is(ListKind) || !b.Is(ListKind) {
		return Undef()
	}
	m.descend()
	x, y := a.Items(), b.Items()
	sum := m.NewItems(min(len(x), len(y)))
	for i := range sum {
		if x[i].IsNumber() && y[i].IsNumber() {
			sum[i].word = x[i].word + sign*y[i].word
		} else {
			sum[i] = m.addScaled(x[i], y[i], sign)
		}
	}
	m.ascend()
	return List(sum)
}

// Negate is the unary operator -.
func (m *Meter) Negate(a Value) Value { return m.mapNumbers(a, func(x float64) float64 { return -x }) }

// mapNumbers applies a function to a number, or to all the numbers within a list.
func (m *Meter) mapNumbers(a Value, f func(float64) float64) Value {
	if a.IsNumber() {
		return Number(f(a.word))
	} else if !a.Is(ListKind) {
		return Undef()
	}
	m.descend()
	mapped := m.NewItems(a.length())
	for i, item := range a.Items() {
		if item.IsNumber() {
			mapped[i].word = f(item.word)
		} else {
			mapped[i] = m.mapNumbers(item, f)
		}
	}
	m.ascend()
	return List(mapped)
}

// Divide is the operator /, of which one side must be a number.
func (m *Meter) Divide(a, b Value) Value {
	if b.IsNumber() {
		return m.mapNumbers(a, func(x float64) float64 { return x / b.word })
	} else if a.IsNumber() {
		return m.mapNumbers(b, func(x float64) float64 { return a.word / x })
	}
	return Undef()
}

// Multiply is the operator *. Two lists multiply as vectors and matrices.
func (m *Meter) Multiply(a, b Value) Value {
	if a.IsNumber() {
		a, b = b, a
	}
	if b.IsNumber() {
		return m.mapNumbers(a, func(x float64) float64 { return x * b.word })
	}
	x, y := a.Items(), b.Items()
	if len(x) == 0 || len(y) == 0 {
		return Undef()
	} else if x[0].IsNumber() {
		return m.rowTimes(x, y)
	}
	product := m.NewItems(len(x))
	for i, row := range x {
		if product[i] = m.rowTimes(row.Items(), y); product[i].Is(UndefKind) {
			return Undef()
		}
	}
	return List(product)
}

// rowTimes multiplies a vector by a vector or a matrix that is not empty.
func (m *Meter) rowTimes(row, other []Value) Value {
	if len(row) != len(other) {
		return Undef()
	} else if other[0].IsNumber() {
		m.Spend(1 + len(row)/2)
		return dot(row, other)
	} else if !other[0].Is(ListKind) {
		return Undef()
	}
	product := m.NewItems(other[0].length())
	m.Spend(len(row) * len(product) / 2)
	for i, factor := range row {
		items := other[i].Items()
		if !factor.IsNumber() || len(items) != len(product) {
			return Undef()
		}
		for j, item := range items {
			if !item.IsNumber() {
				return Undef()
			}
			product[j].word += float64(factor.word * item.word) // the conversion forbids a fused multiply-add
		}
	}
	return List(product)
}

func dot(a, b []Value) Value {
	sum := 0.0
	for i := range a {
		if !a[i].IsNumber() || !b[i].IsNumber() {
			return Undef()
		}
		sum += float64(a[i].word * b[i].word)
	}
	return Number(sum)
}
