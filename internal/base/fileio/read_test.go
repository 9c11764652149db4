package fileio

import (
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want %s", err, want)
	}
}

func TestALargeFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "five")
	if err := os.WriteFile(path, []byte("12345"), 0o600); err != nil {
		t.Fatal(err)
	}
	if data, err := Read(path); err != nil || string(data) != "12345" {
		t.Errorf("got %q, error %v", data, err)
	}
	if err := os.Truncate(path, maxBytes+1); err != nil {
		t.Fatal(err)
	}
	_, err := Read(path)
	wantError(t, err, "the input size limit is 536870912 bytes")
}

func TestTheLimitOfAStreamIsExact(t *testing.T) {
	if data, err := readStream(strings.NewReader("12345"), 5); err != nil || string(data) != "12345" {
		t.Errorf("got %q, error %v", data, err)
	}
	_, err := readStream(strings.NewReader("12345"), 4)
	wantError(t, err, "the input size limit is 4 bytes")
}

func TestAnEndlessFileIsRefused(t *testing.T) {
	if _, err := os.Stat("/dev/zero"); err != nil {
		t.Skip(err)
	}
	_, err := Read("/dev/zero")
	wantError(t, err, "from a pipe or a device")
}

func TestLackOfMemoryIsAnError(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the system is not asked")
	}
	_, err := ReadSized(strings.NewReader(""), math.MaxInt/4)
	wantError(t, err, "too large for the memory")
}
