//go:build !race

package hugepage

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

func TestAdviceReachesLaterBlocksAndCommitsNothing(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("this kernel has no huge pages")
	}
	runtime.KeepAlive(make([]byte, 8<<20)) // used pages at the heap's end make a new block dirty
	runtime.GC()
	before := peakKilobytes(t)
	advise(maxAdvisedBytes)
	if grown := peakKilobytes(t) - before; grown > 128<<10 {
		t.Errorf("the advice has committed %d kB", grown)
	}
	block := make([]byte, 64<<20)
	if flags := flagsAt(t, uintptr(unsafe.Pointer(&block[32<<20]))); !strings.Contains(flags, " hg") {
		t.Errorf("a later block has %q, without hg", flags)
	}
}

func peakKilobytes(t *testing.T) int {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		t.Fatal(err)
	}
	return int(usage.Maxrss)
}

func flagsAt(t *testing.T, address uintptr) string {
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	within := false
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &from, &to); err == nil {
			within = from <= address && address < to
		} else if within && strings.HasPrefix(line, "VmFlags:") {
			return line
		}
	}
	return ""
}
