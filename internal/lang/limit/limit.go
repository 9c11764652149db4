// Package limit states how much one script may ask for. The figures are far
// above what real models need, and stop a runaway script within seconds.
package limit

import "fmt"

// The limits.
const (
	FileSize  = 5_000_000  // bytes in one script
	Nesting   = 500        // brackets, blocks, lists or used files within each other
	Chain     = 100_000    // depth of the expressions being evaluated
	Recursion = 10_000     // calls within each other
	ListSize  = 5_000_000  // items in a list, or bytes in a string
	Shapes    = 500_000    // shapes made in a run, or copies of primitives in one shape
	Faces     = 20_000_000 // on all the different round shapes made in a run; a merge takes no more nodes
	Measuring = 1_000_000  // faces built to measure or place shapes, apart from the FreeQueries
	Parts     = 10_000     // exports
	Steps     = 50_000_000 // expressions evaluated and items made or visited
)

// FreeQueries is how often each place in a script may measure or place a new
// shape of any size.
const FreeQueries = 8

// The messages for a script that is past a limit.
var (
	PastFileSize  = message("this file is too large", "file size", FileSize, "bytes")
	PastNesting   = message("this is nested too deeply", "nesting", Nesting, "levels")
	PastChain     = message("this calculation is too deep", "chain", Chain, "operations")
	PastRecursion = message("these calls go too deep", "recursion", Recursion, "calls")
	PastListSize  = message("this would have too many items", "list size", ListSize, "items")
	PastShapes    = message("the script makes too many shapes", "shape", Shapes, "shapes")
	PastFaces     = message("the script's round shapes have too many faces", "face", Faces, "faces")
	PastMeasuring = message("the script measures or places too many new shapes", "measuring", Measuring, "faces")
	PastParts     = message("the script exports too many parts", "part", Parts, "parts")
	PastSteps     = message("the script runs too long", "step", Steps, "steps")
)

func message(problem, name string, figure int, unit string) string {
	return fmt.Sprintf("%s: the %s limit is %d %s", problem, name, figure, unit)
}
