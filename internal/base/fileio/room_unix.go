//go:build unix

package fileio

import "syscall"

// hasRoom reports whether the system would grant so many more bytes. It touches none of them.
func hasRoom(size int) bool {
	block, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	return err == nil && syscall.Munmap(block) == nil
}
