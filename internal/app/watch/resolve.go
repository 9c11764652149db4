package watch

import (
	"os"
	"path/filepath"
	"strings"
)

// maxLinks limits the symbolic links that are followed, so that a loop of them ends.
const maxLinks = 40

// resolutionChain returns the names that decide which file a path resolves to: each
// symbolic link that is followed, and then the file, or else the first name that is
// missing. They are absolute, and their folders hold no links.
func resolutionChain(path string) (chain []string) {
	dir, remaining := "", splitPath(path)
	if !filepath.IsAbs(path) {
		here, _ := os.Getwd() // without one, reading fails and says so
		remaining = append(splitPath(here), remaining...)
	}
	for len(remaining) > 0 && len(chain) < maxLinks {
		next := remaining[0]
		if !filepath.IsAbs(next) {
			next = filepath.Join(dir, next)
		}
		if target, err := os.Readlink(next); err == nil {
			chain, remaining = append(chain, next), append(splitPath(target), remaining[1:]...)
		} else if info, err := os.Stat(next); err == nil && info.IsDir() {
			dir, remaining = next, remaining[1:]
		} else {
			return append(chain, next)
		}
	}
	return append(chain, dir)
}

// splitPath splits a path into its names, after the root if it is absolute.
func splitPath(path string) []string {
	volume := filepath.VolumeName(path)
	names := strings.Split(filepath.ToSlash(path[len(volume):]), "/")
	if filepath.IsAbs(path) {
		names[0] = volume + string(filepath.Separator)
	}
	return names
}
