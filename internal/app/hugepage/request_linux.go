// The race detector commits shadow memory for the whole block.
//go:build !race

package hugepage

import (
	"os"
	"runtime/debug"
	"strings"
	"syscall"
	"unsafe"
)

// mostAdvised weighs large models against the start of every run, which pays
// up to 2 ms for each gigabyte.
const mostAdvised = 512 << 20

// Request is for the start of a program. It commits no memory.
func Request() {
	var system syscall.Sysinfo_t
	if isWanted() && mayOvercommit() && syscall.Sysinfo(&system) == nil {
		advise(int(min(mostAdvised, int64(system.Totalram)*int64(system.Unit)/8)))
	}
}

func isWanted() bool {
	return says("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]") && !strings.Contains(os.Getenv("GODEBUG"), "disablethp=1")
}

// mayOvercommit reports whether addresses that are never touched cost nothing.
func mayOvercommit() bool {
	const strict = "2"
	return isUnlimited(syscall.RLIMIT_AS) && isUnlimited(syscall.RLIMIT_DATA) && !says("/proc/sys/vm/overcommit_memory", strict)
}

func isUnlimited(resource int) bool {
	var limit syscall.Rlimit
	return syscall.Getrlimit(resource, &limit) == nil && int64(limit.Cur) < 0
}

func says(path, word string) bool {
	text, err := os.ReadFile(path)
	return err == nil && strings.Contains(string(text), word)
}

// advise marks the next so many bytes of the heap. Go has no setting for that,
// but it keeps the addresses of a freed block, and hands them out again.
func advise(size int) {
	markBlock(size)
	debug.FreeOSMemory()
}

func markBlock(size int) {
	var block strings.Builder // unlike make, it never clears its bytes, which would commit them
	block.Grow(size)
	block.WriteByte(0)
	_ = syscall.Madvise(unsafe.Slice(unsafe.StringData(block.String()), size), syscall.MADV_HUGEPAGE) // small pages work too
}
