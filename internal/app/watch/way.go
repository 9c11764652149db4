package watch

import (
	"os"
	"path/filepath"
	"strings"
)

// maxLinks ends a circle of symbolic links.
const maxLinks = 40

// wayTo returns the names that decide what a path leads to: each symbolic link
// on the way, and then the file, or else the first name that is missing. They
// are absolute, and their folders hold no links.
func wayTo(path string) (way []string) {
	at, ahead := "", steps(path)
	if !filepath.IsAbs(path) {
		here, _ := os.Getwd() // without one, reading fails and says so
		ahead = append(steps(here), ahead...)
	}
	for len(ahead) > 0 && len(way) < maxLinks {
		next := ahead[0]
		if !filepath.IsAbs(next) {
			next = filepath.Join(at, next)
		}
		if target, err := os.Readlink(next); err == nil {
			way, ahead = append(way, next), append(steps(target), ahead[1:]...)
		} else if info, err := os.Stat(next); err == nil && info.IsDir() {
			at, ahead = next, ahead[1:]
		} else {
			return append(way, next)
		}
	}
	return append(way, at)
}

// steps splits a path into its names, after the root if it is absolute.
func steps(path string) []string {
	volume := filepath.VolumeName(path)
	names := strings.Split(filepath.ToSlash(path[len(volume):]), "/")
	if filepath.IsAbs(path) {
		names[0] = volume + string(filepath.Separator)
	}
	return names
}
