package importer

import (
	"strings"
	"testing"

	"csg/internal/format/objfile"
	"csg/internal/format/stlfile"
)

// BenchmarkMillionTriangles times the readers alone.
func BenchmarkMillionTriangles(b *testing.B) {
	const copies = 250_000
	bench := func(name, content string, read func([]byte) error) {
		data := []byte(content)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := read(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	bench("binary STL", binarySTL("", 4*copies)[:84]+strings.Repeat(binarySTL("", 4)[84:], copies), errorOf(stlfile.ReadBinary))
	bench("text STL", strings.Repeat(textSTL(0), copies), errorOf(stlfile.ReadText))
	bench("OBJ", strings.Repeat(wedgeOBJ, copies), errorOf(objfile.Read))
	parts := strings.Split(strings.NewReplacer("<vertices>", "<vertices>|", "</vertices>", "|</vertices>",
		"<triangles>", "<triangles>|", "</triangles>", "|</triangles>").Replace(wedgeObject), "|")
	parts[1], parts[3] = strings.Repeat(parts[1], copies/2), strings.Repeat(parts[3], copies)
	bench("3MF", plain3MF(strings.Join(parts, ""), firstItem), errorOf(unpack))
}

func errorOf[T any](read func([]byte) (T, error)) func([]byte) error {
	return func(data []byte) error {
		_, err := read(data)
		return err
	}
}
