package part

import (
	"strings"
	"testing"

	"csg/geom"
)

func TestLabelsStayApart(t *testing.T) {
	labels, long := Labels{Forbidden: " #"}, strings.Repeat("é", maxLabel)
	for _, c := range [][2]string{
		{"a b", "a_b"}, {"A#b", "A_b_2"}, {"a\nb", "a_b_3"}, {"a_b_2", "a_b_2_2"}, {"盖\u2028ü", "盖_ü"},
		{" ", "_2"}, {long + "a", long}, {long + "b", long + "_2"},
	} {
		if got := labels.For(c[0]); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}

func TestXMLHasNoNumericEntities(t *testing.T) {
	if got, want := XML("<a\x00'b'\n\"é\"&\uFFFF\xFF>"), "&lt;a 'b' &quot;é&quot;&amp; \uFFFD&gt;"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDecimalsFollowTheSize(t *testing.T) {
	for _, c := range []struct {
		size, x float64
		want    string
	}{
		{100, 100, "100"}, {100, 0.1 + 0.2, "0.3"}, {100, -1e-15, "0"}, {50, 100.0 / 3, "33.33333333"},
		{2e-9, 1.25e-9, "0.00000000125"}, {3e12, 2e12, "2000000000000"},
	} {
		if got := DecimalsFor(geom.BoxOf(geom.V(c.size, 0, 0))).Format(c.x); got != c.want {
			t.Errorf("%v in a drawing of %v is %s, want %s", c.x, c.size, got, c.want)
		}
	}
}
