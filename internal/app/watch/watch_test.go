package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/fsnotify/fsnotify"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

// watching runs builds that read a file and end only when they are cancelled.
// It returns what waits for a build that has read a certain text.
func watching(t *testing.T, path string, again <-chan struct{}) (await func(text string)) {
	texts, ended := make(chan string, 100), make(chan error)
	go func() {
		ended <- Loop(t.Context(), again, func(ctx context.Context, read func(string) ([]byte, error)) {
			data, _ := read(path)
			texts <- string(data)
			<-ctx.Done()
		})
	}()
	t.Cleanup(func() { must(t, <-ended) })
	return func(want string) {
		for text := range texts {
			if text == want {
				return
			}
		}
	}
}

func TestEveryWayToSaveBuildsAgain(t *testing.T) {
	t.Chdir(t.TempDir())
	await := watching(t, "a/b/part", nil)
	await("")
	save(t, "a/b/part", "appeared")
	await("appeared")
	save(t, "a/b/part", "in place")
	await("in place")
	for _, text := range []string{"renamed", "renamed again"} {
		save(t, "a/b/new", text)
		must(t, os.Rename("a/b/new", "a/b/part"))
		await(text)
	}
	must(t, os.RemoveAll("a"))
	await("")
	save(t, "a/b/part", "back")
	await("back")
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "one/part", "one")
	save(t, "two/part", "two")
	save(t, "links/other", "")
	must(t, os.Symlink("one", "current"))
	must(t, os.Symlink("../current/part", "links/part"))
	await := watching(t, "links/part", nil)
	await("one")
	save(t, "one/part", "edited")
	await("edited")
	must(t, os.Symlink("two", "next"))
	must(t, os.Rename("next", "current"))
	await("two")
	save(t, "two/part", "edited too")
	await("edited too")
}

func TestAgainBuildsWithoutAChangeEvenInACircleOfLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("part", "part"))
	again := make(chan struct{})
	await := watching(t, "part", again)
	await("")
	again <- struct{}{}
	await("")
}

func TestOnlyNewContentOfAnInputIsAChange(t *testing.T) {
	t.Chdir(t.TempDir())
	watcher, err := fsnotify.NewWatcher()
	must(t, err)
	defer func() { must(t, watcher.Close()) }()
	save(t, "part", "same")
	files := newInputs(watcher)
	_, err = files.read("part")
	must(t, err)
	save(t, "part.stl", "output")
	if save(t, "part", "same"); files.changed() {
		t.Error("an output, or the same text, counts as a change")
	}
	if save(t, "part", "other"); !files.changed() {
		t.Error("another text does not count as a change")
	}
}
