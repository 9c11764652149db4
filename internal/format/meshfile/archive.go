package meshfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"net/url"
	"path"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/base/fileio"
)

const (
	maxInflated = 512 << 20 // bytes from one archive
	maxEntries  = 100_000
	// Meshes compress about 10 to 1. A large entry beyond maxRatio is taken for a ZIP bomb.
	largeEntry, maxRatio = 32 << 20, 100
)

// An Archive is a ZIP file.
type Archive struct {
	Names    []string // of its entries, as Key gives them
	entries  map[string]*zip.File
	inflated uint64
	counter  Counter
}

// IsArchive reports whether data begins as a ZIP file does.
func IsArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// OpenArchive reads the list of entries.
func OpenArchive(data []byte) (*Archive, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > maxEntries { // package zip would list them all
		return nil, fmt.Errorf("the ZIP archive has too many entries: the limit is %d", maxEntries)
	}
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to disk
		return nil, fmt.Errorf("the ZIP archive is truncated or damaged: no sound list of entries ends its %d bytes", len(data))
	}
	a := &Archive{entries: map[string]*zip.File{}}
	for _, entry := range reader.File {
		key := Key(entry.Name)
		a.Names, a.entries[key] = append(a.Names, key), entry
	}
	return a, nil
}

// Key normalizes the name of an entry: its escapes, its slashes and its letter case.
func Key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// Has reports whether there is such an entry.
func (a *Archive) Has(name string) bool { return a.entries[Key(name)] != nil }

// Read returns the content of an entry.
func (a *Archive) Read(name string) ([]byte, error) {
	entry := a.entries[Key(name)]
	if entry == nil {
		return nil, fmt.Errorf("%.80q is missing from the archive", name)
	}
	data, err := a.inflate(entry)
	if err != nil {
		return nil, fmt.Errorf("cannot unpack %s: %w", entry.Name, err)
	}
	return data, nil
}

// Scan passes the XML of an entry to read, and returns the first error in it.
func (a *Archive) Scan(name string, read func(*Tags)) error {
	data, err := a.Read(name)
	if err != nil {
		return err
	}
	tags := NewTags(Decode(data))
	tags.Counter = &a.counter
	read(tags)
	if fault, ok := errors.AsType[diag.Diagnostic](tags.Err); ok {
		fault.Place.File = a.entries[Key(name)].Name
		return errors.New(fault.Error()) // as plain text, since the line is the entry's and not the archive's
	}
	return tags.Err
}

func (a *Archive) inflate(entry *zip.File) ([]byte, error) {
	if err := a.checkEntry(entry); err != nil {
		return nil, err
	}
	content, err := entry.Open()
	if err != nil {
		return nil, err
	}
	data, err := fileio.ReadSized(content, int(entry.UncompressedSize64))
	if err = errors.Join(err, content.Close()); err != nil && data != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	return data, err
}

// checkEntry refuses an entry that is encrypted or too large, and counts its size. The
// declared size can be trusted, since package zip reads no further.
func (a *Archive) checkEntry(entry *zip.File) error {
	const encrypted = 1
	switch size := entry.UncompressedSize64; {
	case size > maxInflated-a.inflated:
		return fmt.Errorf("it is too large: an archive may inflate to %d MB at most", maxInflated>>20)
	case size > largeEntry && size/maxRatio > entry.CompressedSize64:
		return fmt.Errorf("it is too large: it would inflate to %d MB, more than %d times its size", size>>20, maxRatio)
	case entry.Flags&encrypted != 0:
		return errors.New("it is encrypted")
	}
	a.inflated += entry.UncompressedSize64
	return nil
}
