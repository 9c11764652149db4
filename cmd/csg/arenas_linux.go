//go:build cgo

package main

import (
	"math"
	"os"
	"syscall"
)

// Where a C compiler is at hand, the Go tool links the C library, which reserves
// 64 MB of addresses for each thread. Under ulimit -v that leaves little for
// models, and the setting that prevents it is read only when a program starts.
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
