package importer

import (
	"bytes"
	"context"
	"errors"
	"strings"

	"csg/internal/diag"
	"csg/internal/textfile"
)

// A format is one kind of file.
type format struct {
	name    string
	matches func(file) bool
	read    func(context.Context, file) (Shape, error)
}

// formats are asked in this order, so those with the surest marks come first.
var formats = []format{}

// A file is what was read for a request.
type file struct {
	Request
	data []byte
	head string // the start of data, decoded as text
}

const headSize = 1 << 16

func read(ctx context.Context, data []byte, request Request) (Shape, error) {
	f := file{request, data, textfile.Decode(data[:min(len(data), headSize)])}
	for _, format := range formats {
		if format.matches(f) {
			return format.read(ctx, f)
		}
	}
	return Shape{}, f.unknown()
}

// unknown says what a file in none of the formats seems to be.
func (f file) unknown() error {
	switch head := strings.ToLower(strings.TrimSpace(f.head)); {
	case head == "":
		return errors.New("the file is empty")
	case strings.Contains(head, "<!doctype html"), strings.Contains(head, "<html"):
		return diag.Diagnostic{Message: "this is a web page (HTML), not a mesh or a drawing", Hint: "download the file again; the site may want you to sign in"}
	case strings.HasPrefix(head, "version https://git-lfs"):
		return diag.Diagnostic{Message: "this is a Git LFS pointer, not the file itself", Hint: "fetch it with git lfs pull"}
	case strings.HasPrefix(head, "iso-10303"):
		return diag.Diagnostic{Message: "this is a STEP file, not a mesh", Hint: "export it as STL or 3MF"}
	case bytes.HasPrefix(f.data, []byte("\x1F\x8B")):
		return diag.Diagnostic{Message: "this is a gzip archive, not a mesh or a drawing", Hint: "unpack it first"}
	}
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = format.name
	}
	return diag.Diagnostic{Message: "this is not a mesh or a drawing that csg reads", Hint: "it reads " + strings.Join(names, ", ")}
}
