// Package offfile reads meshes in the Object File Format, OFF.
package offfile

import (
	"slices"
	"strings"

	"csg/internal/format/meshfile"
	"csg/mesh"
)

// headerKeywords are the words that may begin a file. The prefixes announce more
// numbers after each vertex.
var headerKeywords = []string{"OFF", "COFF", "NOFF", "CNOFF", "STOFF", "STCOFF", "STNOFF", "STCNOFF"}

// Is reports whether the decoded start of a file is that of an OFF.
func Is(head string) bool {
	words := meshfile.NewWords(head, 0)
	return slices.Contains(headerKeywords, strings.ToUpper(strings.TrimRight(words.Next(), "0123456789")))
}

// Read returns the faces as a mesh.
func Read(data []byte) (*mesh.Mesh, error) {
	r := reader{Words: meshfile.NewWords(meshfile.Text(data), 0)}
	keyword := r.Next()
	r.At -= len(keyword) - len(strings.TrimRight(keyword, "0123456789")) // the first count may follow without a space
	vertices, faces := r.count("the number of vertices"), r.count("the number of faces")
	for ; vertices > 0 && r.Err == nil; vertices-- {
		r.SkipLine()
		r.result.Vertices = append(r.result.Vertices, r.Point(r.Next))
		r.Check(r.counter.Vertex())
	}
	for ; faces > 0 && r.Err == nil; faces-- {
		r.SkipLine()
		r.face()
	}
	return &r.result.Mesh, r.Err
}

type reader struct {
	meshfile.Words
	result  meshfile.Builder
	counter meshfile.Counter
	corners []int32
}

func (r *reader) count(wanted string) int {
	word := r.Next()
	n, err := meshfile.ParseIndex(word)
	if err != nil || n < 0 {
		r.Expected(wanted, word)
	}
	return n
}

func (r *reader) face() {
	r.corners = r.corners[:0]
	for left := r.count("a face"); left > 0 && r.Err == nil; left-- {
		index := r.count("a corner of the face")
		if r.corners = append(r.corners, int32(index)); index >= len(r.result.Vertices) {
			r.Failf("the index %d is not among the %d vertices", index, len(r.result.Vertices))
		} else if len(r.corners) > 2 {
			r.Check(r.counter.Triangle())
		}
	}
	if len(r.corners) >= 3 && r.Err == nil {
		r.result.AddFace(r.corners)
	}
}
