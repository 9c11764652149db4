//go:build !linux || race

package hugepage

// Request does nothing here.
func Request() {}
