package main

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// layers lists folders from the bottom up, as docs/architecture.md draws them.
// A package imports from its own folder and from lower layers, never from
// another folder of its own layer.
var layers = [][]string{
	{"internal/base"},
	{"geom"},
	{"internal/tree"},
	{"partition"},
	{"merge", "internal/meshing"},
	{"mesh"},
	{"internal/shape"},
	{"solid"},
	{"internal/format", "internal/draw"},
	{"internal/openscad"},
	{"internal/lang", "render"},
	{"script"},
	{"internal/app"},
	{"cmd"},
}

// layerOf returns -1 for a package that is in no layer.
func layerOf(path string) (layer int, folder string) {
	for i, folders := range layers {
		if j := slices.IndexFunc(folders, func(f string) bool { return strings.HasPrefix(path+"/", "csg/"+f+"/") }); j >= 0 {
			return i, folders[j]
		}
	}
	return -1, ""
}

func TestImportsPointDownTheLayers(t *testing.T) {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedImports}, "csg/...")
	if err != nil || len(all) < len(layers) {
		t.Fatalf("loaded %d packages: %v", len(all), err)
	}
	for _, p := range all {
		layer, folder := layerOf(p.PkgPath)
		if layer < 0 {
			t.Errorf("%s is in no layer", p.PkgPath)
		}
		for path := range p.Imports {
			if other, otherFolder := layerOf(path); other >= layer && otherFolder != folder {
				t.Errorf("%s imports %s, which is not below it", p.PkgPath, path)
			}
		}
	}
}
