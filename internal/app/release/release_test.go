package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"testing"
	"testing/fstest"
	"time"
)

var sample = bundle{"csg-v1", time.Date(2020, 1, 2, 3, 4, 6, 0, time.UTC), []file{{"csg", []byte("abc"), executable}}}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func checkSample(t *testing.T, name string, info fs.FileInfo, content io.Reader) {
	t.Helper()
	data := must(io.ReadAll(content))
	if name != "csg-v1/csg" || info.Mode() != 0o755 || !info.ModTime().Equal(sample.time) || string(data) != "abc" {
		t.Errorf("got %s, %v, %v, %q", name, info.Mode(), info.ModTime(), data)
	}
}

func TestTarGzUnpacks(t *testing.T) {
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(sample.tarGz()).data))))
	header := must(r.Next())
	checkSample(t, header.Name, header.FileInfo(), r)
}

func TestZipUnpacks(t *testing.T) {
	data := must(sample.zip()).data
	entry := must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File[0]
	checkSample(t, entry.Name, entry.FileInfo(), must(entry.Open()))
}

func TestChecksums(t *testing.T) {
	const want = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  csg\n"
	if got := string(checksums(sample.files).data); got != want {
		t.Errorf("got %q", got)
	}
}

func TestEveryModuleNeedsALicence(t *testing.T) {
	module := fstest.MapFS{"LICENSE.md": {Data: []byte("one\n")}, "part/COPYING": {Data: []byte("two")}, "README": {}}
	const want = "==== m: LICENSE.md ====\n\none\n\n==== m: part/COPYING ====\n\ntwo\n\n"
	if got := must(moduleNotices("m", module)); got != want {
		t.Errorf("got %q", got)
	}
	if _, err := moduleNotices("m", fstest.MapFS{"README": {}}); err == nil {
		t.Error("a module without a licence passed")
	}
}
