//go:build !unix

package main

import "os"

// peakMemory returns 0, since the state of a process does not hold it here.
func peakMemory(*os.ProcessState) int64 { return 0 }
