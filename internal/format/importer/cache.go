package importer

import (
	"context"
	"hash/maphash"
	"sync"

	"csg/internal/format/meshfile"
	"csg/mesh"
	"csg/solid"
)

// A meshFile is a file's meshes, and the solids made of them so far.
//
// It is what runs share. They do not share whole Shapes: a combination that one
// run has built would be merged differently by the next, and give other bytes.
type meshFile struct {
	whole  meshfile.Member
	solids sync.Map // from *mesh.Mesh to mended
}

type mended struct {
	solid   solid.Solid
	repairs solid.Repairs
}

func (f *meshFile) solidOf(m *mesh.Mesh) (solid.Solid, solid.Repairs) {
	if known, ok := f.solids.Load(m); ok {
		return known.(mended).solid, known.(mended).repairs
	}
	s, repairs := solid.FromMesh(m)
	f.solids.Store(m, mended{s, repairs})
	return s, repairs
}

// A cache holds the last version of each mesh file, by its path.
type cache struct {
	mutex    sync.Mutex
	room     int // bytes
	seed     maphash.Seed
	versions map[string]version
}

type version struct {
	*meshFile
	hash uint64
	size int
}

type cacheKey struct{}

// WithCache returns a context under which a mesh file is parsed and mended only
// when it has changed. It keeps files of up to maxBytes in all.
func WithCache(ctx context.Context, maxBytes int) context.Context {
	return context.WithValue(ctx, cacheKey{}, &cache{room: maxBytes, seed: maphash.MakeSeed(), versions: map[string]version{}})
}

type meshParser func(data []byte) (meshfile.Member, error)

func (f file) parsed(ctx context.Context, parse meshParser) (*meshFile, error) {
	if c, ok := ctx.Value(cacheKey{}).(*cache); ok {
		return c.parsed(f, parse)
	}
	whole, err := parse(f.data)
	return &meshFile{whole: whole}, err
}

func (c *cache) parsed(f file, parse meshParser) (*meshFile, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	hash := maphash.Bytes(c.seed, f.data)
	if known, ok := c.versions[f.Path]; ok && known.hash == hash {
		return known.meshFile, nil
	}
	whole, err := parse(f.data)
	if err != nil {
		return nil, err
	}
	fresh := version{&meshFile{whole: whole}, hash, len(f.data)}
	c.keep(f.Path, fresh)
	return fresh.meshFile, nil
}

func (c *cache) keep(path string, v version) {
	c.room += c.versions[path].size - v.size
	c.versions[path] = v
	for path, v := range c.versions {
		if c.room < 0 {
			c.room += v.size
			delete(c.versions, path)
		}
	}
}
