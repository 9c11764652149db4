//go:build unix

package fileio

import "syscall"

// canAllocate reports whether the system would grant size more bytes. It maps and
// unmaps them without touching any.
func canAllocate(size int) bool {
	block, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	return err == nil && syscall.Munmap(block) == nil
}
