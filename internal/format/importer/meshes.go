package importer

import (
	"context"
	"slices"
	"strings"

	"csg/geom"
	"csg/internal/base/diag"
	"csg/internal/format/amffile"
	"csg/internal/format/meshfile"
	"csg/internal/format/objfile"
	"csg/internal/format/stlfile"
	"csg/internal/format/threemf"
	"csg/mesh"
)

// meshes makes a format's reader from its parser.
func meshes(parse meshParser) func(context.Context, file) (Shape, error) {
	return func(ctx context.Context, f file) (Shape, error) {
		parsed, err := f.parsed(ctx, parse)
		if err != nil {
			return Shape{}, err
		}
		return f.assemble(ctx, parsed)
	}
}

// oneMesh is meshes for a file without units or parts.
func oneMesh(parse func(data []byte) (*mesh.Mesh, error)) func(context.Context, file) (Shape, error) {
	return meshes(func(data []byte) (meshfile.File, error) {
		m, err := parse(data)
		return meshfile.File{Member: meshfile.Member{Assembly: &meshfile.Assembly{Mesh: m}, Place: geom.Identity()}}, err
	})
}

// isOBJ looks for an OBJ statement. It also accepts a file named .obj that begins with
// a comment, since long comments may fill the whole head.
func isOBJ(f file) bool {
	return meshfile.IsPlain(f.head) && (objfile.Is(f.head) || f.isNamed(".obj") && strings.HasPrefix(f.head, "#"))
}

// isMalformedSTL matches binary data whose size does not agree with its header. The
// extension .stl is enough for a match, so that the STL reader can say exactly what is
// wrong.
func isMalformedSTL(f file) bool {
	return strings.ContainsRune(f.head, 0) && f.unsupported() == nil && (f.isNamed(".stl") || stlfile.MayBeBinary(f.data))
}

func unpack(data []byte) (meshfile.File, error) {
	archive, err := meshfile.OpenArchive(data)
	if err != nil {
		return meshfile.File{}, err
	}
	if threemf.Is(archive) {
		return threemf.Read(archive)
	}
	if i := slices.IndexFunc(archive.Names, func(name string) bool { return strings.HasSuffix(name, ".amf") }); i >= 0 {
		return amffile.ReadEntry(archive, archive.Names[i])
	}
	return meshfile.File{}, diag.Diagnostic{Message: "this is a ZIP archive, but not a 3MF or AMF model", Hint: "unpack it, and use a mesh from within"}
}
