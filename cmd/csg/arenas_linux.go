//go:build cgo

package main

import (
	"math"
	"os"
	"syscall"
)

// When a C compiler is installed, the Go tool links the C library, whose allocator
// reserves 64 MB of address space for each thread. Under ulimit -v that leaves little
// for models. MALLOC_ARENA_MAX prevents it, but is read only when a program starts, so
// csg sets it and executes itself again.
func init() {
	const setting = "MALLOC_ARENA_MAX"
	var addresses syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &addresses) != nil || addresses.Cur == math.MaxUint64 || os.Getenv(setting) != "" {
		return
	}
	if self, err := os.Executable(); err == nil && os.Setenv(setting, "1") == nil {
		_ = syscall.Exec(self, os.Args, os.Environ()) // if it fails, the run goes on as it is
	}
}
