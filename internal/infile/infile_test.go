package infile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func wantTooLarge(t *testing.T, path string) {
	t.Helper()
	if _, err := readUpTo(path, 4); err == nil || !strings.Contains(err.Error(), "the input size limit is 4 bytes") {
		t.Errorf("got error %v", err)
	}
}

func TestTheLimitIsExact(t *testing.T) {
	path := filepath.Join(t.TempDir(), "five")
	if err := os.WriteFile(path, []byte("12345"), 0o600); err != nil {
		t.Fatal(err)
	}
	if data, err := readUpTo(path, 5); err != nil || string(data) != "12345" {
		t.Errorf("got %q, error %v", data, err)
	}
	wantTooLarge(t, path)
}

func TestAnEndlessFileIsRefused(t *testing.T) {
	if _, err := os.Stat("/dev/zero"); err != nil {
		t.Skip(err)
	}
	wantTooLarge(t, "/dev/zero")
}
