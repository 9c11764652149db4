// Package fileio reads the files that a model is made from.
package fileio

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

const (
	maxBytes = 512 << 20
	// maxStreamed is for a pipe or a device, whose size shows only once it is in memory.
	maxStreamed = 64 << 20
)

// Read is os.ReadFile, but refuses a file that is too large to work on, or endless.
func Read(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.Size() > maxBytes:
		return nil, tooLarge(maxBytes)
	case info.Size() == 0:
		return readStream(f, maxStreamed)
	}
	return ReadSized(io.LimitReader(f, maxBytes), int(info.Size()))
}

func readStream(r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("%w from a pipe or a device", tooLarge(limit))
	}
	return data, err
}

// ReadSized is io.ReadAll for content of a known size. It first asks for room
// for the content and for what is parsed from it, as Go cannot survive a lack of memory.
// Only if there is none is the data nil.
func ReadSized(r io.Reader, size int) ([]byte, error) {
	const small, growth = 16 << 20, 4
	if size > small && !hasRoom(growth*size) {
		return nil, fmt.Errorf("its %d MB are too large for the memory that this process may use", size>>20)
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := content.ReadFrom(r)
	return content.Bytes(), err
}

func tooLarge(limit int) error {
	return fmt.Errorf("the file is too large: the input size limit is %d bytes", limit)
}
