package main

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"
)

// A transcript passes on each thing that is written to it.
type transcript chan string

func (tr transcript) Write(p []byte) (int, error) {
	tr <- string(p)
	return len(p), nil
}

func (tr transcript) await(text string) {
	for said := range tr {
		if strings.Contains(said, text) {
			return
		}
	}
}

func TestWatchKeepsTheLastGoodFileAndMatchesAFreshRun(t *testing.T) {
	t.Chdir(t.TempDir())
	save := func(path, text string) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	isFresh := func(after string) {
		got, _ := os.ReadFile("a.stl")
		if want, err := os.ReadFile("fresh.stl"); err != nil || string(got) != string(want) {
			t.Errorf("after %s, the file is not that of a fresh run: %v", after, err)
		}
	}
	const corner = "v 0 0 0\nv 6 0 0\nv 0 6 0\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"
	save("a.csgs", "param w = 1\nexport a = import(\"b.obj\") - sphere(r: w)\nexport b = box(1, 1, 1).move(x: -w - 10.5)")
	save("w.json", `{"w": 2}`)
	ctx, interrupt := context.WithCancel(t.Context())
	said, status := make(transcript, 1000), make(chan int)
	go func() { status <- execute(ctx, strings.Fields("run a.csgs --params w.json --watch"), said, said) }()
	said.await("b.obj")
	for _, edit := range [][3]string{
		{"b.obj", strings.Replace(corner, "f", "v 0 0 6\nf", 1), "size 19 "},
		{"w.json", `{"w": 3}`, "size 20 "},
		{"b.obj", strings.Replace(corner, "f", "v 0 0 9\nf", 1), " × 9 mm"},
		{"a.csgs", "export nonsense", "nonsense"},
		{"a.csgs", "param w = 1\nexport box(1, 2, w)", "volume 6 "},
	} {
		save(edit[0], edit[1])
		said.await(edit[2])
		execute(ctx, strings.Fields("run a.csgs --params w.json -o fresh.stl"), io.Discard, io.Discard)
		isFresh(edit[1])
	}
	if interrupt(); <-status != statusDone {
		t.Error("Ctrl-C is not a clean end")
	}
}
