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

// maxAdvisedBytes limits the heap that is put on huge pages. More would help large
// models, but each gigabyte adds up to 2 ms to the start of every run.
const maxAdvisedBytes = 512 << 20

// Request asks the system to put the heap on huge pages. Call it at the start of a
// program. It commits no memory.
func Request() {
	var system syscall.Sysinfo_t
	if isWanted() && mayOvercommit() && syscall.Sysinfo(&system) == nil {
		advise(int(min(maxAdvisedBytes, int64(system.Totalram)*int64(system.Unit)/8)))
	}
}

func isWanted() bool {
	return fileContains("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]") && !strings.Contains(os.Getenv("GODEBUG"), "disablethp=1")
}

// mayOvercommit reports whether addresses that are never touched cost nothing.
func mayOvercommit() bool {
	const strict = "2"
	return isUnlimited(syscall.RLIMIT_AS) && isUnlimited(syscall.RLIMIT_DATA) && !fileContains("/proc/sys/vm/overcommit_memory", strict)
}

func isUnlimited(resource int) bool {
	var limit syscall.Rlimit
	return syscall.Getrlimit(resource, &limit) == nil && int64(limit.Cur) < 0
}

func fileContains(path, word string) bool {
	text, err := os.ReadFile(path)
	return err == nil && strings.Contains(string(text), word)
}

// advise marks the next size bytes of the heap for huge pages. Go has no setting for
// that, so it allocates a block, marks it and frees it. The runtime keeps the block's
// addresses, and uses them for later allocations.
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
