package main

import (
	"bytes"
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// A target is a GOOS and a GOARCH.
type target struct{ system, processor string }

// archive packs the target's binary and notices with the manual.
func (t target) archive(manual []file) (file, error) {
	binary, err := t.build()
	if err != nil {
		return file{}, err
	}
	info, err := buildinfo.Read(bytes.NewReader(binary.data))
	if err != nil {
		return file{}, err
	}
	committed, err := commitTime(info)
	if err != nil {
		return file{}, err
	}
	licences, err := notices(info.Deps)
	if err != nil {
		return file{}, err
	}
	b := bundle{t.name(info.Main.Version), committed, append([]file{binary, licences}, manual...)}
	if t.system == "windows" {
		return b.zip()
	}
	return b.tarGz()
}

func (t target) name(version string) string {
	return fmt.Sprintf("csg-%s-%s-%s", version, strings.Replace(t.system, "darwin", "macos", 1), t.processor)
}

// build compiles csg. The Go tool stamps it with the version of the commit.
func (t target) build() (file, error) {
	scratch, err := os.MkdirTemp("", "csg-release")
	if err != nil {
		return file{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	name := "csg"
	if t.system == "windows" {
		name += ".exe"
	}
	path := filepath.Join(scratch, name)
	if _, err := run(t.environment(), "go", "build", "-trimpath", "-buildvcs=true", "-ldflags=-s -w", "-o", path, "./cmd/csg"); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(path)
	return file{name, data, executable}, err
}

// environment asks for the oldest processors, whatever the builder's own settings are.
func (t target) environment() []string {
	return []string{"GOOS=" + t.system, "GOARCH=" + t.processor, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0", "GOWORK=off"}
}

func commitTime(info *buildinfo.BuildInfo) (time.Time, error) {
	for _, setting := range info.Settings {
		if setting.Key == "vcs.time" {
			return time.Parse(time.RFC3339, setting.Value)
		}
	}
	return time.Time{}, errors.New("the binary has no version: build it in a git clone")
}
