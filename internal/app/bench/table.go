package main

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// header names the columns: csg, and then each other modeler with its ratio.
func header(modelers []modeler) string {
	cells := []string{"workload", modelers[0].name}
	for _, m := range modelers[1:] {
		cells = append(cells, m.name, "ratio")
	}
	return tableLine(cells) + "|---|" + strings.Repeat("--:|", len(cells)-1) + "\n"
}

func row(workload string, results []result) string {
	cells := []string{workload, results[0].cell()}
	for _, other := range results[1:] {
		ratioCell := ""
		if r, ok := ratio(results[0], other); ok {
			ratioCell = fmt.Sprintf("%.2f", r)
		}
		cells = append(cells, other.cell(), ratioCell)
	}
	return tableLine(cells)
}

// footer gives the geometric mean of each column of ratios, and says how many it has.
func footer(modelers []modeler, rows [][]result) string {
	text := "\nMedian seconds, with peak megabytes in brackets.\n"
	for i := 1; i < len(modelers); i++ {
		sumOfLogs, count := 0.0, 0
		for _, results := range rows {
			if r, ok := ratio(results[0], results[i]); ok {
				sumOfLogs += math.Log(r)
				count++
			}
		}
		if count > 0 {
			text += fmt.Sprintf("csg takes **%.2f** times the time of %s, as a geometric mean over %d of %d workloads.\n",
				math.Exp(sumOfLogs/float64(count)), modelers[i].name, count, len(rows))
		}
	}
	return text
}

// ratio exists only if both modelers finished, with the same volume.
func ratio(csg, other result) (float64, bool) {
	if csg.err != nil || other.err != nil {
		return 0, false
	}
	return median(csg.seconds) / median(other.seconds), true
}

func (r result) cell() string {
	switch {
	case errors.Is(r.err, errTimeout):
		return errTimeout.Error()
	case errors.Is(r.err, errVolume):
		return errVolume.Error()
	case r.err != nil:
		return "failed"
	case r.peakBytes == 0:
		return fmt.Sprintf("%.3f", median(r.seconds))
	}
	return fmt.Sprintf("%.3f (%d)", median(r.seconds), r.peakBytes>>20)
}

// cellEscaper keeps a name from ending its cell or its row.
var cellEscaper = strings.NewReplacer(`\`, `\\`, "|", `\|`, "\n", " ", "\r", " ")

func tableLine(cells []string) string {
	line := "|"
	for _, cell := range cells {
		line += " " + cellEscaper.Replace(cell) + " |"
	}
	return line + "\n"
}
