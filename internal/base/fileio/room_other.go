//go:build !unix

package fileio

// hasRoom is hopeful where there is no ulimit.
func hasRoom(int) bool { return true }
