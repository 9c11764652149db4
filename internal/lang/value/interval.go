package value

import (
	"fmt"
	"math"

	"csg/internal/base/tolerance"
)

// An Interval is the numbers that a param may take.
type Interval struct {
	Min, Max    float64
	Step        float64 // zero allows any number between
	ExcludesMax bool
}

func (i Interval) String() string {
	op := ".."
	if i.ExcludesMax {
		op = "..<"
	}
	text := fmt.Sprint(Number(i.Min), op, Number(i.Max))
	if i.Step != 0 {
		text += " step " + Number(i.Step).String()
	}
	return text
}

// Contains reports whether x is allowed.
func (i Interval) Contains(x float64) bool {
	if x < i.Min || x > i.Max || x == i.Max && i.ExcludesMax {
		return false
	}
	// The slack allows for decimal steps such as 0.1, which a float64 cannot hold exactly.
	return i.Step == 0 || math.Abs(math.Remainder(x-i.Min, i.Step)) <= tolerance.StepSlack*i.Step
}
