// This file holds a run to its memory limits. Only the garbage collector knows which values
// are still in use, and it counts for the whole process. So a run is measured by how much
// the heap has grown since it began.

package value

import (
	"fmt"
	"runtime"
	"runtime/metrics"
)

const (
	// MaxMemory is the most bytes that a run may keep in use.
	MaxMemory = 320 << 20
	// MaxCollected bounds the bytes in use, summed over all collections. Each collection visits
	// them all, which can make a step several times slower.
	MaxCollected = 6 << 30
)

// A heapState is a reading of the process's heap.
type heapState struct {
	size        int64 // the bytes of all objects, garbage included
	live        int64 // the bytes in use at the last collection
	collections int64
}

func readHeap() heapState {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}, {Name: "/gc/cycles/total:gc-cycles"}}
	metrics.Read(samples)
	return heapState{int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64()), int64(samples[2].Value.Uint64())}
}

// A memoryGauge follows the heap through one run.
type memoryGauge struct {
	baseline    int64 // the bytes that are not this run's
	collections int64 // as of the last reading
	collected   int64
}

func newMemoryGauge() memoryGauge {
	heap := readHeap()
	return memoryGauge{baseline: heap.size, collections: heap.collections}
}

// reserve refuses to take further bytes beyond the limits. It allows some garbage before it
// forces a collection, so that those stay rare.
func (g *memoryGauge) reserve(bytes int) {
	const garbage = MaxMemory / 4
	heap := readHeap()
	g.baseline = min(g.baseline, heap.size) // it may have been mostly garbage
	g.collected += (heap.collections - g.collections) * max(heap.live-g.baseline, 0)
	g.collections = heap.collections
	if g.collected > MaxCollected {
		panic(LimitError{Message: fmt.Sprintf("the model takes too long with so much memory in use: the collection limit is %d GB", MaxCollected>>30), Hint: endlessHint})
	}
	room := g.baseline + MaxMemory - int64(bytes)
	if heap.size <= room+garbage {
		return
	}
	runtime.GC()
	if readHeap().size > room {
		panic(LimitError{Message: fmt.Sprintf("the model takes too much memory: the memory limit is %d MB", MaxMemory>>20)})
	}
}
