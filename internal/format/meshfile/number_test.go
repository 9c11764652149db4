package meshfile

import (
	"strconv"
	"testing"
)

func FuzzPlainNumberAgreesWithStrconv(f *testing.F) {
	for _, seed := range []string{"0.1", "-1.234567e-03", "+5.", ".5E22", "123456789012345", "0.30000000000000004", "1e", "-", "1e-23"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, length := parseFast(text)
		if want, err := strconv.ParseFloat(text[:length], 64); length > 0 && (err != nil || got != want) {
			t.Errorf("%q: got %v, want %v, %v", text[:length], got, want, err)
		}
	})
}
