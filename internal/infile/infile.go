// Package infile reads the files that a model is made from.
package infile

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

const maxBytes = 512 << 20

// Read is os.ReadFile, but refuses a file that is too large to work on, or endless.
func Read(path string) ([]byte, error) { return readUpTo(path, maxBytes) }

func readUpTo(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.Size() > limit:
		return nil, tooLarge(limit)
	}
	data, err := readAll(io.LimitReader(f, limit+1), info.Size())
	if int64(len(data)) > limit {
		return nil, tooLarge(limit)
	}
	return data, err
}

// readAll takes a size of 0 for a pipe or a device, which does not tell its own.
func readAll(r io.Reader, size int64) ([]byte, error) {
	if size == 0 {
		return io.ReadAll(r)
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := content.ReadFrom(r)
	return content.Bytes(), err
}

func tooLarge(limit int64) error {
	return fmt.Errorf("the file is too large: the input size limit is %d bytes", limit)
}
