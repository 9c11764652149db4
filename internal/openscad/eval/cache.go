package eval

import (
	"context"
	"hash/maphash"
	"sync"

	"csg/internal/openscad/syntax"
)

// A Cache keeps the last parsed version of each file from one run to the next. It is safe
// to share between goroutines.
type Cache struct {
	mutex  sync.Mutex
	seed   maphash.Seed
	files  map[string]version
	parses int
}

type version struct {
	hash uint64
	file *syntax.File
}

// NewCache returns an empty cache.
func NewCache() *Cache { return &Cache{seed: maphash.MakeSeed(), files: map[string]version{}} }

type cacheKey struct{}

// WithCache returns a context under which a source file is parsed only when it has changed.
func WithCache(ctx context.Context, c *Cache) context.Context {
	return context.WithValue(ctx, cacheKey{}, c)
}

func cacheOf(ctx context.Context) *Cache {
	c, _ := ctx.Value(cacheKey{}).(*Cache)
	return c
}

// Parses counts the files that were not in the cache when needed.
func (c *Cache) Parses() int {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.parses
}

// parse works without a cache too.
func (c *Cache) parse(path string, data []byte) (*syntax.File, error) {
	if c == nil {
		return syntax.Parse(path, syntax.Decode(data))
	}
	hash := maphash.Bytes(c.seed, data)
	c.mutex.Lock()
	known, ok := c.files[path]
	c.mutex.Unlock()
	if ok && known.hash == hash {
		return known.file, nil
	}
	file, err := syntax.Parse(path, syntax.Decode(data))
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.parses++; err == nil {
		c.files[path] = version{hash, file}
	}
	return file, err
}
