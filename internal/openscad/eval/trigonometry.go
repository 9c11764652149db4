// This file holds the trigonometric functions, which work in degrees.
//
// Libraries compare their results exactly, and some fail if a last bit differs from
// OpenSCAD's. So these are exact at the angles of a set square, and otherwise round to the
// nearest number, as the C library does.

package eval

import (
	"math"

	"csg/internal/base/doubledouble"
)

const radiansPerDegree, degreesPerRadian = math.Pi / 180, 180 / math.Pi

// withinTurn returns an angle from 0 to below a period, or NaN if it is so large that no
// digit of it is left there.
func withinTurn(degrees, period float64) float64 {
	if !(math.Abs(degrees) < 360*0x1p52) {
		return math.NaN()
	} else if degrees >= 0 && degrees < period {
		return degrees
	}
	return degrees - float64(period*math.Floor(degrees/period))
}

// firstQuadrant returns the angle up to 90° with the same sine and cosine but for their signs.
func firstQuadrant(degrees float64) (angle, sinSign, cosSign float64) {
	angle, sinSign, cosSign = withinTurn(degrees, 360), 1, 1
	if angle >= 180 {
		angle, sinSign, cosSign = angle-180, -1, -1
	}
	if angle > 90 {
		angle, cosSign = 180-angle, -cosSign
	}
	return angle, sinSign, cosSign
}

// acuteSine takes an angle and its complement, of which the smaller is used.
func acuteSine(angle, complement float64) float64 {
	switch {
	case angle == 30:
		return 0.5
	case angle == 45:
		return math.Sqrt2 / 2
	case complement == 30:
		return math.Sqrt(3) / 2
	case angle < 45:
		return doubledouble.Sin(angle * radiansPerDegree).Float()
	}
	return doubledouble.Cos(complement * radiansPerDegree).Float()
}

// Sin is OpenSCAD's sin.
func Sin(degrees float64) float64 {
	angle, sign, _ := firstQuadrant(degrees)
	return sign * acuteSine(angle, 90-angle)
}

// Cos is OpenSCAD's cos.
func Cos(degrees float64) float64 {
	angle, _, sign := firstQuadrant(degrees)
	return sign * acuteSine(90-angle, angle)
}

func tan(degrees float64) float64 {
	angle, sign := withinTurn(degrees, 180), 1.0
	if angle > 90 {
		angle, sign = 180-angle, -1
	}
	switch angle {
	case 0:
		return Sin(degrees) // for the sign of the zero
	case 30:
		return sign * math.Sqrt(3) / 3
	case 45:
		return sign
	case 60:
		return sign * math.Sqrt(3)
	case 90:
		return math.Inf(int(Sin(degrees)))
	}
	return sign * doubledouble.Sin(angle*radiansPerDegree).Over(doubledouble.Cos(angle*radiansPerDegree)).Float()
}

// angleOf returns the angle of a point in radians. One step of Newton's method corrects the
// last bit of math.Atan2.
func angleOf(y, x doubledouble.Number) float64 {
	angle := math.Atan2(y.High, x.High)
	sin, cos := doubledouble.Sin(angle), doubledouble.Cos(angle)
	step := y.Times(cos).Minus(x.Times(sin)).Float() / (float64(x.High*cos.High) + float64(y.High*sin.High))
	if x.High == 0 || y.High == 0 || !(math.Abs(step) < 1e-14) { // on an axis, or at infinity
		return angle
	}
	return angle + step
}

// otherLeg returns √(1 − x²).
func otherLeg(x float64) doubledouble.Number {
	square := doubledouble.Sum(1, -x).Times(doubledouble.Sum(1, x))
	root := doubledouble.Of(math.Sqrt(square.High))
	if root.High > 0 {
		root.Low = square.Minus(root.Times(root)).Float() / (2 * root.High)
	}
	return root
}

// inDegrees returns a whole angle where the forward function gives exactly x for that.
func inDegrees(radians, x float64, forward func(float64) float64) float64 {
	const near = 1e-6 // only spares the call
	degrees := radians * degreesPerRadian
	if whole := math.Round(degrees); math.Abs(degrees-whole) < near && forward(whole) == x {
		return whole
	}
	return degrees
}

func asin(x float64) float64 { return inDegrees(angleOf(doubledouble.Of(x), otherLeg(x)), x, Sin) }
func acos(x float64) float64 { return inDegrees(angleOf(otherLeg(x), doubledouble.Of(x)), x, Cos) }
func atan(x float64) float64 {
	return inDegrees(angleOf(doubledouble.Of(x), doubledouble.Of(1)), x, tan)
}

func atan2(y, x float64) float64 {
	const roundingError = 3e-14 // one bit of 180
	degrees := angleOf(doubledouble.Of(y), doubledouble.Of(x)) * degreesPerRadian
	if whole := math.Round(degrees); math.Abs(degrees-whole) < roundingError {
		return whole
	}
	return degrees
}
