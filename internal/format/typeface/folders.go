package typeface

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
)

// folders returns where fonts are installed, the user's own first.
func folders() []string {
	if chosen := os.Getenv("CSG_FONT_PATH"); chosen != "" {
		return filepath.SplitList(chosen)
	}
	home := os.Getenv("HOME")
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(os.Getenv("LOCALAPPDATA"), `Microsoft\Windows\Fonts`), filepath.Join(os.Getenv("WINDIR"), "Fonts")}
	case "darwin":
		return []string{home + "/Library/Fonts", "/Library/Fonts", "/System/Library/Fonts"}
	}
	list := []string{cmp.Or(os.Getenv("XDG_DATA_HOME"), home+"/.local/share") + "/fonts", home + "/.fonts"}
	for _, shared := range filepath.SplitList(os.Getenv("XDG_DATA_DIRS")) {
		list = append(list, shared+"/fonts")
	}
	return append(list, "/usr/local/share/fonts", "/usr/share/fonts")
}

// fontFiles lists the fonts under some folders. It follows links, enters each
// folder once, and passes over those that it cannot read.
func fontFiles(folders []string) (paths []string) {
	seen := map[string]bool{}
	var walk func(string)
	walk = func(folder string) {
		folder, err := filepath.EvalSymlinks(folder)
		if err != nil || seen[folder] {
			return
		}
		seen[folder] = true
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if path := filepath.Join(folder, entry.Name()); IsFileName(path) && !entry.IsDir() {
				paths = append(paths, path)
			} else if !entry.Type().IsRegular() {
				walk(path)
			}
		}
	}
	for _, folder := range folders {
		walk(folder)
	}
	return paths
}
