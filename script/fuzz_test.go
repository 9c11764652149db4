package script_test

import (
	"context"
	"errors"
	"io/fs"
	"testing"
	"time"

	"csg/script"
)

// FuzzRun goes through the scanner, the parser, the resolver and the evaluator.
func FuzzRun(f *testing.F) {
	f.Add("a = box(4, 4, 2, round: 0.5, sides: 4)\nexport lid = a - cylinder(d: 1, h: 9, sides: 5).ring(3, r: 1) & ~halfspace(Z)")
	f.Add("fn f(n, k = 2) {\n if n < 1 { return [] } else { return f(n - 1) ++ [n ^ k % 3] }\n}\nprint(\"{f(3)[-1]}\\n\")")
	f.Add("r = {a: [i * j for i in 1..2 for j in 0..<3 if j != 1], b: fn(x) = -x}\nassert not r[\"a\"] == none or true # c\nprint(r)")
	f.Add("param w = 3\nfor i in range(0, w, step: 2) { export \"p{i}\" = rect(w, 1).offset(1, sides: 4).extrude(1, twist: 9).rotate(x: i) }")
	f.Add("p = polygon([[1, 0], [2, 0], [1, 1]])\nexport hull(p.revolve(sides: 3), p.sweep([X, Y, Z]), loft([p, p], [0, 1])).grid([2], 9)")
	f.Add("export polyhedron([[0, 0, 0], X, Y, Z], [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]]).scale(2).mirror(X).color(\"#f00\")")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // a sound model may take long
		defer cancel()
		_, err := script.Run(ctx, "fuzzed.csgs", script.Options{ReadFile: func(path string) ([]byte, error) {
			if path != "fuzzed.csgs" {
				return nil, fs.ErrNotExist
			}
			return []byte(text), nil
		}})
		if faults, _ := errors.AsType[script.Errors](err); err != nil && ctx.Err() == nil && (len(faults) == 0 || faults[0].Place.File == "") {
			t.Errorf("the error names no file: %v", err)
		}
	})
}
