package solid

import (
	"container/list"
	"context"
	"sync"

	"csg/internal/tree/bsp"
	"csg/mesh"
	"csg/partition"
)

// A Cache keeps the trees and meshes of sub-models from one build to the next,
// by how they are made, so that only what has changed is built again. It does
// not change any result, and is safe to share between goroutines.
type Cache struct {
	mutex   sync.Mutex
	free    int64 // bytes
	entries map[key]*list.Element
	recent  list.List // of entry, the last used first
	builds  int
}

// entryOverhead is about how many bytes an entry takes beside its value.
const entryOverhead = 256

type entry struct {
	key   key
	value any
	bytes int64
}

// NewCache returns a cache that holds about maxBytes. It forgets first what has
// gone unused for longest.
func NewCache(maxBytes int64) *Cache { return &Cache{free: maxBytes, entries: map[key]*list.Element{}} }

// Builds counts the trees and meshes that were not in the cache when needed.
func (c *Cache) Builds() int {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.builds
}

type cacheKey struct{}

// WithCache returns a context under which solids are built through the cache.
func WithCache(ctx context.Context, c *Cache) context.Context {
	return context.WithValue(ctx, cacheKey{}, c)
}

func cacheOf(ctx context.Context) *Cache {
	c, _ := ctx.Value(cacheKey{}).(*Cache)
	return c
}

// cached returns what build makes, from the cache if there is one and it has it.
func cached[T any](c *Cache, k key, bytes func(T) int64, build func() (T, error)) (T, error) {
	if c == nil {
		return build()
	}
	if value, ok := c.get(k).(T); ok {
		return value, nil
	}
	value, err := build()
	if err == nil {
		c.put(entry{k, value, entryOverhead + bytes(value)})
	}
	return value, err
}

func (c *Cache) get(k key) any {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	element := c.entries[k]
	if element == nil {
		c.builds++
		return nil
	}
	c.recent.MoveToFront(element)
	e, _ := element.Value.(entry)
	return e.value
}

func (c *Cache) put(e entry) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.entries[e.key] != nil {
		return
	}
	c.entries[e.key], c.free = c.recent.PushFront(e), c.free-e.bytes
	for c.free < 0 && c.recent.Len() > 0 {
		oldest, _ := c.recent.Remove(c.recent.Back()).(entry)
		delete(c.entries, oldest.key)
		c.free += oldest.bytes
	}
}

func treeBytes(t *partition.Tree) int64 {
	return int64(16*nodesIn(t) + 32*(*bsp.Tree)(t).PlaneCount())
}

func meshBytes(m *mesh.Mesh) int64 { return int64(24*cap(m.Vertices) + 12*cap(m.Triangles)) }
