package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"time"
)

const plain, executable fs.FileMode = 0o644, 0o755

type file struct {
	name string
	data []byte
	mode fs.FileMode
}

// A bundle is a folder of files. They all get the same time and no owner, so that a
// commit always gives the same archives.
type bundle struct {
	name  string
	time  time.Time
	files []file
}

func (b bundle) tarGz() (file, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	w := tar.NewWriter(compressor)
	for _, f := range b.files {
		header := &tar.Header{Name: path.Join(b.name, f.name), Size: int64(len(f.data)), Mode: int64(f.mode), ModTime: b.time}
		if err := w.WriteHeader(header); err != nil {
			return file{}, err
		}
		if _, err := w.Write(f.data); err != nil {
			return file{}, err
		}
	}
	err := errors.Join(w.Close(), compressor.Close())
	return file{b.name + ".tar.gz", packed.Bytes(), plain}, err
}

func (b bundle) zip() (file, error) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, f := range b.files {
		header := &zip.FileHeader{Name: path.Join(b.name, f.name), Method: zip.Deflate, Modified: b.time}
		header.SetMode(f.mode)
		entry, err := w.CreateHeader(header)
		if err != nil {
			return file{}, err
		}
		if _, err := entry.Write(f.data); err != nil {
			return file{}, err
		}
	}
	err := w.Close()
	return file{b.name + ".zip", packed.Bytes(), plain}, err
}
