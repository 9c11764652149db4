package openscad

import (
	"fmt"
	"strings"
	"testing"
)

func TestOnlyDifferentPrimitivesCountTowardTheFaceLimit(t *testing.T) {
	var same, different string
	for i := range 12 { // each has nearly 2,000,000 faces
		same += "sphere($fn = 2000, r = 1);\n"
		different += fmt.Sprintf("sphere($fn = 2000, r = %d);\n", i+1)
	}
	if _, err := Parse(t.Context(), "a.csg", same, nil); err != nil {
		t.Error(err)
	}
	_, err := Parse(t.Context(), "a.csg", different, nil)
	if got := fmt.Sprint(err); !strings.HasPrefix(got, "a.csg:11:1: sphere: ") || !strings.Contains(got, "the face limit") {
		t.Errorf("got %s", got)
	}
}

func TestExtrusionsShareALimit(t *testing.T) {
	const text = "rotate_extrude($fn = 9) multmatrix([[1, 0, 0, 1]]) square(1);" // 10 rings of 4 corners
	for room, refused := range map[int]bool{40: false, 39: true} {
		p := newParser(t.Context(), "a.csg", text, nil)
		p.spent.extruded = maxExtruded - room
		if p.whole(false); refused != (p.fault != nil && strings.Contains(p.fault.message, "the extrusion limit")) {
			t.Errorf("with room for %d corners, the fault is %v", room, p.fault)
		}
	}
}

func TestNodesAndValuesAreLimited(t *testing.T) {
	for want, start := range map[string]builder{
		"the node limit":  {spent: budget{nodes: maxNodes - 1}},
		"the value limit": {data: make([]datum, maxValues-2, maxValues+2)},
	} {
		p := newParser(t.Context(), "a.csg", "cube(1); cube([1, 2, 3]);", nil)
		p.spent, p.data = start.spent, start.data
		if p.whole(false); p.fault == nil || p.fault.from < len("cube(1); ") || !strings.Contains(p.fault.message, want) {
			t.Errorf("got the fault %v, want %s in the second node", p.fault, want)
		}
	}
}
