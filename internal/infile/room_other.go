//go:build !unix

package infile

// hasRoom is hopeful where there is no ulimit.
func hasRoom(int) bool { return true }
