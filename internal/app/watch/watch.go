// Package watch builds a model again whenever a file that it reads changes.
//
// A build reads its files through this package, which records a hash of each and
// watches its folder, and those of the symbolic links that lead to it. After an event
// the files are read again, and a new build starts only if a hash differs.
package watch

import (
	"context"
	"errors"
	"time"

	"github.com/fsnotify/fsnotify"

	"csg/internal/app/model"
)

// debounceDelay lets an editor finish a save that takes several steps.
const debounceDelay = 15 * time.Millisecond

// Loop calls build now, and again whenever again fires or a file changes that
// the last build has read, or tried to read, through read. That cancels the
// build in progress, and waits for it. All builds share one cache.
//
// Loop returns nil once ctx has ended, or an error if files cannot be watched.
func Loop(ctx context.Context, again <-chan struct{}, build func(ctx context.Context, read func(path string) ([]byte, error))) error {
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return cannotWatch("files", err)
	}
	defer func() { _ = watcher.Close() }() // it holds nothing that could be lost
	ctx = model.WithCache(ctx)
	for err == nil && ctx.Err() == nil {
		files := newInputs(watcher)
		stop := start(ctx, func(ctx context.Context) { build(ctx, files.read) })
		err = awaitChange(ctx, again, files)
		stop()
	}
	return err
}

// start runs work in the background, until stop cancels it and waits for it.
func start(ctx context.Context, work func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(ctx)
	}()
	return func() {
		cancel()
		<-done
	}
}

func awaitChange(ctx context.Context, again <-chan struct{}, files *inputs) error {
	var settled <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-again:
			return nil
		case err := <-files.failed:
			return err
		case err := <-files.watcher.Errors:
			if !errors.Is(err, fsnotify.ErrEventOverflow) {
				return cannotWatch("files", err)
			}
			return nil // events were lost, so anything may have changed
		case event := <-files.watcher.Events:
			if files.dependOn(event.Name) {
				settled = time.After(debounceDelay)
			}
		case <-settled:
			if files.changed() {
				return nil
			}
		}
	}
}
