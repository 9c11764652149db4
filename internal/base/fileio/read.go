// Package fileio reads and writes users' files safely. Read refuses a file that is too
// large, DecodeText turns any common encoding into UTF-8, and WriteAll writes a set of
// files completely or not at all.
package fileio

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

const (
	maxBytes = 512 << 20
	// maxStreamBytes is for a pipe or a device, whose size shows only once it is in memory.
	maxStreamBytes = 64 << 20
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
		return readStream(f, maxStreamBytes)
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

// ReadSized is io.ReadAll for content of a known size. Go cannot recover from running
// out of memory, so it first checks that there is enough for the content and for what
// will be parsed from it. The data is nil only if that check fails.
func ReadSized(r io.Reader, size int) ([]byte, error) {
	const (
		small  = 16 << 20 // content up to this size is read without the check
		growth = 4        // bytes of memory for each byte of content
	)
	if size > small && !canAllocate(growth*size) {
		return nil, fmt.Errorf("its %d MB are too large for the memory that this process may use", size>>20)
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := content.ReadFrom(r)
	return content.Bytes(), err
}

func tooLarge(limit int) error {
	return fmt.Errorf("the file is too large: the input size limit is %d bytes", limit)
}
