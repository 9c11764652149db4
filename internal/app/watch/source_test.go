package watch

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"csg/internal/app/model"
	"csg/internal/openscad/source"
)

func TestSourceIsFollowedAndOnlyWhatChangedIsParsed(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("OPENSCADPATH", "libraries")
	write := func(path, text string) {
		for _, err := range []error{os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile("saving", []byte(text), 0o600), os.Rename("saving", path)} {
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	ctx, stop := context.WithCancel(t.Context())
	builds, done := make(chan string, 100), make(chan error)
	expect := func(echo string, parses int) {
		t.Helper()
		for build := range builds {
			if count, ok := strings.CutPrefix(build, "ECHO: "+echo+"\n"); ok {
				if count != fmt.Sprint(parses) {
					t.Errorf("by %s, files were parsed %s times, want %d", echo, count, parses)
				}
				return
			}
		}
	}
	const head = "include <sizes.scad>\nuse <parts/twice.scad>\n"
	write("a.scad", head+"echo(twice(size));")
	write("sizes.scad", "size = 1;")
	go func() {
		done <- Loop(ctx, nil, func(ctx context.Context, read func(string) ([]byte, error)) {
			var echoes strings.Builder
			var options model.Options
			options.ReadFile, options.Output, options.OnlyEvaluate = read, &echoes, true
			if _, err := model.Load(ctx, "a.scad", options); err == nil {
				builds <- fmt.Sprint(echoes.String(), source.Parses(ctx))
			}
		})
	}()
	expect("undef", 2)
	write("libraries/parts/twice.scad", "function twice(x) = 2 * x;")
	expect("2", 3)
	write("sizes.scad", "size = 2;")
	expect("4", 4)
	write("a.scad", head+"echo(twice(size) + 1);")
	expect("5", 5)
	stop()
	if err := <-done; err != nil {
		t.Error(err)
	}
}
