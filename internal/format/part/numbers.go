package part

import (
	"math"
	"strconv"
	"strings"

	"csg/geom"
)

// AppendVertex appends a vertex of a Solid, each coordinate after its prefix
// and in the fewest digits that give the same float32 back.
func AppendVertex(line []byte, v geom.Vec, prefixes [3]string) []byte {
	for axis, prefix := range prefixes {
		line = strconv.AppendFloat(append(line, prefix...), v.At(axis), 'f', -1, 32)
	}
	return line
}

// AppendTriangle appends a triangle's corners, each after its prefix, where
// the mesh's vertices count from first.
func AppendTriangle(line []byte, t [3]int32, first int, prefixes [3]string) []byte {
	for i, prefix := range prefixes {
		line = strconv.AppendInt(append(line, prefix...), int64(first)+int64(t[i]), 10)
	}
	return line
}

// Decimals is how many places a drawing's numbers have after the point.
type Decimals int

// DecimalsFor gives ten digits to the box's largest coordinate. More would
// only show the noise of the arithmetic.
func DecimalsFor(box geom.Box) Decimals {
	const digits = 10
	return Decimals(max(1, digits-1-math.Floor(math.Log10(box.Magnitude()))))
}

// Format writes x without an exponent or needless zeros.
func (d Decimals) Format(x float64) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', int(d), 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}
