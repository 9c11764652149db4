package model

import (
	"errors"
	"fmt"

	"csg/internal/base/diag"
)

// maxWarnings is how many warnings of one run are shown. The rest are counted.
const maxWarnings = 20

// warnings passes on the first warnings of a run, or keeps them as errors if it is strict.
type warnings struct {
	warn     func(diag.Diagnostic) // or nil
	isStrict bool
	count    int
	kept     diag.List
}

func (w *warnings) add(d diag.Diagnostic) {
	if w.count++; w.count <= maxWarnings {
		w.report(d)
	}
}

func (w *warnings) report(d diag.Diagnostic) {
	if w.isStrict {
		w.kept = append(w.kept, d)
	} else if w.warn != nil {
		w.warn(d)
	}
}

// finish takes the run's own error, and returns the one to report.
func (w *warnings) finish(err error) error {
	if w.count > maxWarnings {
		w.report(diag.Diagnostic{Message: fmt.Sprintf("only the first %d of %d warnings are shown", maxWarnings, w.count)})
	}
	if len(w.kept) == 0 {
		return err
	}
	if list, ok := errors.AsType[diag.List](err); ok {
		return append(w.kept, list...)
	} else if d, ok := errors.AsType[diag.Diagnostic](err); ok {
		return append(w.kept, d)
	}
	return append(w.kept, diag.Diagnostic{Message: "with --strict, a warning is an error", Cause: err})
}

// warnLate reports what is found after loading. It returns an error if warnings are strict.
func (m *Model) warnLate(d diag.Diagnostic) error {
	late := warnings{warn: m.warnings.warn, isStrict: m.warnings.isStrict}
	late.add(d)
	return late.finish(nil)
}
