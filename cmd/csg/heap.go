package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"csg/internal/app/hugepage"
)

// gcPercent is low because trees and meshes hold no pointers, so a collection costs
// about a millisecond whatever the heap's size.
const gcPercent = 50

// ballastBytes is the size of a block that is never touched, and so takes no memory,
// but that the collector counts as live. Without it a small model would be
// collected after every megabyte, which takes a third of its time.
const ballastBytes = 24 << 20

// tuneHeap sets up the heap and its collector, unless GOGC says how to collect.
func tuneHeap() {
	if os.Getenv("GOGC") != "" {
		hugepage.Request()
		return
	}
	debug.SetGCPercent(-1) // or the large blocks below would each start a collection
	ballast := make([]byte, ballastBytes)
	hugepage.Request()
	debug.SetGCPercent(gcPercent)
	keepWhileHeapIsSmall(ballast)
}

// keepWhileHeapIsSmall holds the ballast until a collection finds as much again in use.
func keepWhileHeapIsSmall(ballast []byte) {
	// The cleanup of an object that nothing points to runs after the next collection.
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	runtime.AddCleanup(new(*byte), func(ballast []byte) {
		if metrics.Read(live); live[0].Value.Uint64() < 2*uint64(len(ballast)) {
			keepWhileHeapIsSmall(ballast)
		}
	}, ballast)
}
