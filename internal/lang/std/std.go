// Package std holds the standard library, which is written in the script language.
//
// A use brings in every name of a file, so the public files define only what is
// documented. Their helpers are under private/, which only the library may use.
package std

import (
	"embed"
	"strings"
)

// Prefix starts the path of every file of the library.
const Prefix = "std/"

// Paths are the files that scripts may use, in the order of the manual.
var Paths = []string{"std/threads", "std/holes", "std/gears"}

//go:embed *.csgs private
var files embed.FS

// Source returns the text of a file such as "std/gears", public or not.
func Source(path string) ([]byte, error) {
	return files.ReadFile(strings.TrimPrefix(path, Prefix) + ".csgs")
}
