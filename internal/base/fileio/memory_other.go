//go:build !unix

package fileio

// canAllocate assumes that there is enough memory on systems that have no ulimit.
func canAllocate(int) bool { return true }
