package doubledouble

// terms is how many of each Taylor series reach 1e-21 at π. The first few are summed with
// all digits. The others are too small to need that.
const terms, exactTerms = 17, 4

// series holds the coefficients of cos x and of sin x / x, as polynomials in x².
var series = func() (coefficients [2][terms]Number) {
	c := Of(1)
	for n := range 2 * terms {
		coefficients[n%2][n/2] = c
		c = c.Over(Of(float64((n + 1) * (1 - n%2*2))))
	}
	return coefficients
}()

func sumSeries(coefficients *[terms]Number, x float64) Number {
	square, tail := Of(x).Times(Of(x)), 0.0
	for i := terms - 1; i >= exactTerms; i-- {
		tail = float64(tail*square.High) + coefficients[i].High
	}
	sum := Of(tail)
	for i := exactTerms - 1; i >= 0; i-- {
		sum = sum.Times(square).Plus(coefficients[i])
	}
	return sum
}

// Sin takes radians from −π to π. Up to π/4 it has some 20 digits, and so nearly always
// rounds to the nearest float64, which package math does not promise.
func Sin(x float64) Number { return sumSeries(&series[1], x).Times(Of(x)) }

// Cos is like Sin.
func Cos(x float64) Number { return sumSeries(&series[0], x) }
