package typeface

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font/opentype"
)

// IsFileName reports whether a name ends as a font file's does.
func IsFileName(name string) bool {
	return slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"}, strings.ToLower(filepath.Ext(name)))
}

const (
	maxFonts  = 2048 // in a collection
	maxTables = 256  // in a font; OpenType defines about seventy
)

var errCutShort = errors.New("the font is cut short")

// open returns the fonts in a file, at least one. It checks their tables against
// the file's size first, because the library allocates whatever they claim.
func open(file opentype.Resource, size int64) (_ []*opentype.Loader, err error) {
	defer recoverFontError(&err)
	starts, err := fontStarts(file, size)
	if err != nil {
		return nil, err
	}
	for _, start := range starts {
		if err := checkTables(file, int64(start), size); err != nil {
			return nil, err
		}
	}
	loaders, err := opentype.NewLoaders(file)
	if err != nil || len(loaders) == 0 {
		return nil, errDamaged
	}
	return loaders, nil
}

func fontStarts(file io.ReaderAt, size int64) ([]uint32, error) {
	var header struct {
		Kind           [4]byte
		Version, Count uint32
	}
	if err := readAt(file, 0, &header); err != nil {
		return nil, err
	}
	switch string(header.Kind[:]) {
	case "\x00\x01\x00\x00", "OTTO", "true":
		return []uint32{0}, nil
	case "ttcf":
		if 4*int64(header.Count) > size {
			return nil, errCutShort
		} else if header.Count > maxFonts {
			return nil, fmt.Errorf("%w: it claims to hold %d fonts", errDamaged, header.Count)
		}
		starts := make([]uint32, header.Count)
		return starts, readAt(file, 12, starts)
	case "wOFF", "wOF2":
		return nil, errors.New("web fonts are not read: use the .ttf or .otf file")
	}
	return nil, errors.New("this is not a TrueType or OpenType font")
}

func checkTables(file io.ReaderAt, start, size int64) error {
	var count uint16
	if err := readAt(file, start+4, &count); err != nil {
		return err
	} else if count > maxTables {
		return fmt.Errorf("%w: it claims %d tables", errDamaged, count)
	}
	entries := make([]struct {
		Tag                      [4]byte
		Checksum, Offset, Length uint32
	}, count)
	if err := readAt(file, start+12, entries); err != nil {
		return err
	}
	for _, e := range entries {
		if end := int64(e.Offset) + int64(e.Length); end > size {
			return fmt.Errorf("%w: its table %q ends at byte %d of %d", errCutShort, e.Tag[:], end, size)
		}
	}
	return nil
}

func readAt(file io.ReaderAt, offset int64, into any) error {
	if binary.Read(io.NewSectionReader(file, offset, int64(binary.Size(into))), binary.BigEndian, into) != nil {
		return errCutShort
	}
	return nil
}
