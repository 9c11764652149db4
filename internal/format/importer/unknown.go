package importer

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"csg/internal/base/diag"
)

// ErrUnknownFormat is the cause of the error for a file that shows no known format.
var ErrUnknownFormat = errors.New("this is not a mesh or a drawing that csg reads")

// unknown explains a file in none of the formats.
func (f file) unknown() error {
	if strings.TrimSpace(f.head) == "" {
		return errors.New("the file is empty")
	}
	var names []string
	for _, format := range formats {
		names = append(names, format.name)
	}
	slices.Sort(names)
	hint := "it reads " + strings.Join(slices.Compact(names), ", ")
	return cmp.Or[error](f.unsupported(), diag.Diagnostic{Message: ErrUnknownFormat.Error(), Hint: hint, Cause: ErrUnknownFormat})
}

const (
	downloadHint = "download the file again; the site may want you to sign in"
	exportHint   = "export it as STL or 3MF"
)

// unsupportedFormats lists the signatures of files that are often mistaken for meshes.
var unsupportedFormats = []struct{ start, kind, hint string }{
	{"<!doctype html", "a web page (HTML)", downloadHint},
	{"<html", "a web page (HTML)", downloadHint},
	{"version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"},
	{"iso-10303", "a STEP file", exportHint},
	{"gltf\x02", "a GLB file", exportHint},
	{"ply\n", "a PLY file", exportHint},
	{"\x1F‹", "a gzip archive", "unpack it first"},
	{"rar!", "a RAR archive", "unpack it first"},
	{"‰png", "a PNG picture", "a picture can serve as a height map"},
	{"%pdf", "a PDF document", "export it as SVG or DXF"},
}

// unsupported returns an error if the file is in one of the unsupportedFormats, and
// otherwise nil.
func (f file) unsupported() error {
	head := strings.ToLower(strings.TrimSpace(f.head))
	for _, other := range unsupportedFormats {
		if strings.HasPrefix(head, other.start) {
			return diag.Diagnostic{Message: "this is " + other.kind + ", not a mesh or a drawing that csg reads", Hint: other.hint}
		}
	}
	return nil
}
