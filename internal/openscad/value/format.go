package value

import (
	"bytes"
	"math"
	"strconv"
)

// Append appends a value as echo prints it. A string within it is quoted.
func (m *Meter) Append(dst []byte, v Value) []byte {
	const stepsPerValue, stepsPerFraction = 8, 100
	m.CheckLength(len(dst))
	m.Spend(stepsPerValue)
	switch v.Kind() {
	case NumberKind:
		if !isPrintedWhole(v.word) {
			m.Spend(stepsPerFraction)
		}
		return AppendNumber(dst, v.word)
	case BoolKind:
		return strconv.AppendBool(dst, v.hasFlag())
	case StringKind:
		return append(m.AppendText(append(dst, '"'), v), '"')
	case ListKind:
		return m.appendItems(dst, v.Items(), ", ")
	case RangeKind:
		r := v.Range()
		return m.appendItems(dst, []Value{Number(r.Begin), Number(r.Step), Number(r.End)}, " : ")
	case FunctionKind:
		return m.AppendText(dst, String(v.Function().Source()))
	}
	return append(dst, "undef"...)
}

// AppendText is Append, but leaves a string that is the whole value unquoted, as str does.
func (m *Meter) AppendText(dst []byte, v Value) []byte {
	if !v.Is(StringKind) {
		return m.Append(dst, v)
	}
	m.CheckLength(len(dst) + v.length())
	m.Spend(v.length() / bytesPerStep)
	return append(dst, v.Text()...)
}

func (m *Meter) appendItems(dst []byte, items []Value, separator string) []byte {
	m.descend()
	dst = append(dst, '[')
	for i, item := range items {
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = m.Append(dst, item)
	}
	m.ascend()
	return append(dst, ']')
}

// printedDigits is how many significant digits OpenSCAD prints.
const printedDigits = 6

// AppendNumber appends a number as OpenSCAD prints it: with six digits, and with an
// exponent if it is below 1e-5 or from 1e6 on.
func AppendNumber(dst []byte, x float64) []byte {
	switch {
	case math.IsNaN(x):
		return append(dst, "nan"...)
	case x < 0:
		return AppendNumber(append(dst, '-'), -x)
	case math.IsInf(x, 0):
		return append(dst, "inf"...)
	case isPrintedWhole(x):
		return strconv.AppendInt(dst, int64(x), 10)
	}
	// A tie rounds up, where Go would round to even. One bit more settles that.
	var room [32]byte
	scientific := strconv.AppendFloat(room[:0], x, 'e', printedDigits+11, 64)
	if isTie := string(scientific[printedDigits+1:printedDigits+13]) == "500000000000"; isTie {
		x = math.Nextafter(x, math.Inf(1))
	}
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(room[:0], x, 'e', printedDigits-1, 64), []byte("e"))
	exponent, _ := strconv.Atoi(string(power))
	if exponent > -printedDigits && exponent < printedDigits {
		return append(dst, withoutTrailingZeros(strconv.AppendFloat(room[:0], x, 'f', printedDigits-1-exponent, 64))...)
	}
	dst = append(append(dst, withoutTrailingZeros(mantissa)...), 'e')
	if exponent > 0 {
		dst = append(dst, '+')
	}
	return strconv.AppendInt(dst, int64(exponent), 10)
}

func isPrintedWhole(x float64) bool { return math.Abs(x) < 1e6 && x == math.Floor(x) }

func withoutTrailingZeros(number []byte) []byte {
	if !bytes.ContainsRune(number, '.') {
		return number
	}
	return bytes.TrimSuffix(bytes.TrimRight(number, "0"), []byte("."))
}
