package watch

import (
	"errors"
	"fmt"
	"hash/maphash"
	"io/fs"
	"path/filepath"
	"slices"
	"sync"

	"github.com/fsnotify/fsnotify"

	"csg/internal/base/diag"
	"csg/internal/base/fileio"
)

// inputs are the files that one build has asked for. Events only tell when to
// look at them: what counts is whether they still read the same.
type inputs struct {
	watcher *fsnotify.Watcher
	failed  chan error

	mutex    sync.Mutex
	readings []reading
	names    map[string]bool // of the files, links and folders whose events matter
}

// A reading is what came of reading a file.
type reading struct {
	path string
	hash uint64
	ok   bool
}

var seed = maphash.MakeSeed()

func newInputs(watcher *fsnotify.Watcher) *inputs {
	return &inputs{watcher: watcher, failed: make(chan error, 1), names: map[string]bool{}}
}

func (in *inputs) read(path string) ([]byte, error) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	data, now, err := in.look(path)
	if !slices.Contains(in.readings, now) {
		in.readings = append(in.readings, now)
	}
	return data, err
}

func (in *inputs) dependOn(name string) bool {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	return in.names[filepath.Clean(name)]
}

func (in *inputs) changed() bool {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	return slices.ContainsFunc(in.readings, func(then reading) bool {
		_, now, _ := in.look(then.path) // an error is part of the reading
		return now != then
	})
}

// look watches before it reads, so that no change falls between the two.
func (in *inputs) look(path string) ([]byte, reading, error) {
	// The way may change until its folders are watched.
	for watched, way := []string(nil), wayTo(path); !slices.Equal(watched, way); watched, way = way, wayTo(path) {
		for _, name := range way {
			in.watch(name)
		}
	}
	data, err := fileio.Read(path)
	return data, reading{path, maphash.Bytes(seed, data), err == nil}, err
}

// watch takes the name's folder, since editors save by renaming.
func (in *inputs) watch(name string) {
	folder := filepath.Dir(name)
	in.names[name], in.names[folder] = true, true
	if err := in.watcher.Add(folder); err != nil && !errors.Is(err, fs.ErrNotExist) && len(in.failed) == 0 {
		in.failed <- cannotWatch(folder, err)
	}
}

func cannotWatch(what string, cause error) error {
	return diag.Diagnostic{
		Message: fmt.Sprintf("cannot watch %s: %v", what, cause),
		Hint:    "folders must be readable, and the system limits how many can be watched",
		Cause:   cause,
	}
}
