package solid

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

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

func (k keyText) sum() key {
	hash := sha256.Sum256(k)
	return key(hash[:len(key{})])
}
