package solid

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"csg/geom"
)

// A key is a hash of how a solid is made, too long for two to meet by chance.
type key [16]byte

// The keys of no space and of all space.
var emptyKey, fullKey = key{1}, key{2}

// A keyText is what a key is the hash of.
type keyText []byte

func newKey(kind string) keyText { return append(append(make(keyText, 0, 160), kind...), 0) }

func (k keyText) numbers(values ...float64) keyText {
	for _, x := range values {
		k = binary.LittleEndian.AppendUint64(k, math.Float64bits(x))
	}
	return k
}

func (k keyText) count(n int) keyText    { return binary.AppendVarint(k, int64(n)) }
func (k keyText) vec(v geom.Vec) keyText { return k.numbers(v.X, v.Y, v.Z) }
func (k keyText) key(of key) keyText     { return append(k, of[:]...) }

func (k keyText) affine(m geom.Affine) keyText {
	return k.numbers(m[0][:]...).numbers(m[1][:]...).numbers(m[2][:]...)
}

// mesh adds a hash of a mesh, which it takes in pieces so as not to copy the whole.
func (k keyText) mesh(points []geom.Vec, triangles [][3]int32) keyText {
	const pieceSize = 512
	hash, piece := sha256.New(), make(keyText, 0, 3*8*pieceSize)
	for some := range slices.Chunk(points, pieceSize) {
		piece = piece[:0]
		for _, p := range some {
			piece = piece.vec(p)
		}
		hash.Write(piece)
	}
	for some := range slices.Chunk(triangles, pieceSize) {
		piece = piece[:0]
		for _, t := range some {
			piece = piece.index(t[0]).index(t[1]).index(t[2])
		}
		hash.Write(piece)
	}
	return hash.Sum(k.count(len(points)))
}

func (k keyText) index(i int32) keyText { return binary.LittleEndian.AppendUint32(k, uint32(i)) }

func (k keyText) sum() key {
	hash := sha256.Sum256(k)
	return key(hash[:len(key{})])
}
