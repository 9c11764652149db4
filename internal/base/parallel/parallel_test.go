package parallel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "oops") {
			t.Errorf("recovered %q", cause)
		}
	}()
	Both(func() { panic("oops") }, func() {})
}

func TestConcatKeepsTheOrder(t *testing.T) {
	lists := make([][]int, 100)
	For(len(lists), func(i int) { lists[i] = slices.Repeat([]int{i}, i%3) })
	if got := Concat(lists); !slices.Equal(got, slices.Concat(lists...)) {
		t.Errorf("got %v", got)
	}
}
