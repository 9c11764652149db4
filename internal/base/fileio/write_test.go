package fileio

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inFolderWithOld moves to a new folder that holds the file "old".
func inFolderWithOld(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("before"), 0o600))
}

// after is a file whose writer ends with a call of then.
func after(path string, then func() error) File {
	return File{path, func(w io.Writer) error {
		_, err := io.WriteString(w, "after")
		return errors.Join(err, then())
	}}
}

func succeed() error { return nil }

func wantFiles(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		if content, err := os.ReadFile(entry.Name()); err == nil {
			got[entry.Name()] = string(content)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func TestReplacingFollowsLinksAndKeepsPermissions(t *testing.T) {
	inFolderWithOld(t)
	must(t, os.Symlink("old", "link"))
	must(t, WriteAll(t.Context(), after("link", succeed), after("new", succeed)))
	wantFiles(t, map[string]string{"old": "after", "link": "after", "new": "after"})
	info, err := os.Stat("old")
	must(t, err)
	if info.Mode().Perm() != 0o600 {
		t.Errorf("permissions are %v", info.Mode())
	}
}

func TestFailureChangesNothing(t *testing.T) {
	for name, fault := range map[string]func(cancel func()) error{
		"writing":   func(func()) error { return errors.New("the disk is full") },
		"renaming":  func(func()) error { return os.Mkdir("last", 0o755) },
		"cancelled": func(cancel func()) error { cancel(); return nil },
	} {
		t.Run(name, func(t *testing.T) {
			inFolderWithOld(t)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			err := WriteAll(ctx, after("old", succeed), after("new", succeed), after("last", func() error { return fault(cancel) }))
			if err == nil || !strings.HasPrefix(err.Error(), "cannot write last: ") || strings.Contains(err.Error(), ".tmp") {
				t.Errorf("got error %v", err)
			}
			wantFiles(t, map[string]string{"old": "before"})
		})
	}
}

// A kill gives no chance to tidy up, so the names must be right at every moment.
func TestNoNameChangesWhileFilesAreWritten(t *testing.T) {
	inFolderWithOld(t)
	must(t, WriteAll(t.Context(), after("new", succeed), File{"old", func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20)) // more than is buffered
		if content, _ := os.ReadFile("old"); string(content) != "before" {
			t.Errorf("the old file holds %.20q", content)
		}
		if _, err := os.Stat("new"); err == nil {
			t.Error("the new file has its name already")
		}
		return err
	}}))
}

func TestAReadOnlyFolderChangesNothing(t *testing.T) {
	if os.Geteuid() <= 0 {
		t.Skip("a folder's permissions bind neither root nor Windows")
	}
	inFolderWithOld(t)
	must(t, os.Chmod(".", 0o500))
	defer func() { must(t, os.Chmod(".", 0o700)) }()
	if err := WriteAll(t.Context(), after("old", succeed)); err == nil || err.Error() != "cannot write old: permission denied" {
		t.Errorf("got error %v", err)
	}
	wantFiles(t, map[string]string{"old": "before"})
}

func TestPanicChangesNothing(t *testing.T) {
	inFolderWithOld(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		wantFiles(t, map[string]string{"old": "before"})
	}()
	must(t, WriteAll(t.Context(), after("old", func() error { panic("a bug") })))
}

func TestCheck(t *testing.T) {
	inFolderWithOld(t)
	must(t, os.Chmod("old", 0o400))
	must(t, CheckWritable("new"))
	for path, want := range map[string]string{"old": "read-only", ".": "is a folder", filepath.Join("absent", "new"): "no folder absent"} {
		if err := CheckWritable(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("CheckWritable(%q) = %v, want %q", path, err, want)
		}
	}
}
