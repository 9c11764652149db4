package value

import (
	"strings"

	"csg/internal/base/diag"
)

// NewRecord returns an empty record with room for so many fields.
func (r *Run) NewRecord(size int) *Record {
	const stepsPerRecord = 48
	r.Spend(stepsPerRecord + 4*stepsPerItem*size)
	return &Record{make([]string, 0, size), make(map[string]Value, size)}
}

// Add puts a new field in a record that no script holds yet.
func (r *Record) Add(name string, v Value) {
	r.Names, r.Fields[name] = append(r.Names, name), v
}

// Field returns the field of that name.
func (r *Record) Field(name string) Value {
	v, ok := r.Fields[name]
	if !ok {
		hint := diag.DidYouMean(name, r.Names)
		if hint == "" && len(r.Names) > 0 {
			hint = "it has " + strings.Join(r.Names, ", ")
		}
		panic(Faultf("this record has no field %s", name).WithHint(hint))
	}
	return v
}
