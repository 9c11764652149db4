package source

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// Libraries returns the folders in which libraries are looked for, in order.
func Libraries() []string { return libraries(runtime.GOOS, os.Getenv) }

// libraries returns the folders of OPENSCADPATH, then the user's, then those of the
// libraries that come with OpenSCAD.
func libraries(system string, getenv func(string) string) []string {
	folders := slices.DeleteFunc(filepath.SplitList(getenv("OPENSCADPATH")), func(folder string) bool { return folder == "" })
	under := func(variable, path string) {
		if root := getenv(variable); root != "" {
			folders = append(folders, filepath.Join(root, filepath.FromSlash(path)))
		}
	}
	switch system {
	case "windows":
		under("USERPROFILE", "Documents/OpenSCAD/libraries")
		under("OneDrive", "Documents/OpenSCAD/libraries") // to which Windows often moves Documents
		under("ProgramFiles", "OpenSCAD/libraries")
		return folders
	case "darwin":
		under("HOME", "Documents/OpenSCAD/libraries")
		return append(folders, "/Applications/OpenSCAD.app/Contents/Resources/libraries")
	}
	under("HOME", ".local/share/OpenSCAD/libraries")
	return append(folders, "/usr/local/share/openscad/libraries", "/usr/share/openscad/libraries")
}
