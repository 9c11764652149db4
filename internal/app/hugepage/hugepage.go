// Package hugepage puts the heap on huge pages, where the system grants those
// only on request. A build touches much fresh memory once, and the faults of
// small pages can take a third of its time.
package hugepage
