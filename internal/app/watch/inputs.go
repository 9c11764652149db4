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

	mutex     sync.Mutex
	snapshots []snapshot
	names     map[string]bool // of the files, links and folders whose events matter
}

// A snapshot is the result of reading a file: the hash of its content, and whether it
// could be read.
type snapshot struct {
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
	data, now, err := in.watchAndRead(path)
	if !slices.Contains(in.snapshots, now) {
		in.snapshots = append(in.snapshots, now)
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
	return slices.ContainsFunc(in.snapshots, func(then snapshot) bool {
		_, now, _ := in.watchAndRead(then.path) // an error is part of the snapshot
		return now != then
	})
}

// watchAndRead watches before it reads, so that no change falls between the two.
func (in *inputs) watchAndRead(path string) ([]byte, snapshot, error) {
	// A link may change before its folder is watched, so repeat until the chain is stable.
	for watched, chain := []string(nil), resolutionChain(path); !slices.Equal(watched, chain); watched, chain = chain, resolutionChain(path) {
		for _, name := range chain {
			in.watch(name)
		}
	}
	data, err := fileio.Read(path)
	return data, snapshot{path, maphash.Bytes(seed, data), err == nil}, err
}

// watch watches the folder that holds the name. Editors save by renaming, which would
// end a watch on the file itself.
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
