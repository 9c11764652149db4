package typeface

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// Embedded is the family that is part of the program.
const Embedded = "Go"

// A Library finds fonts by name, and keeps what it has read, in memory only.
// The zero value is ready for use.
type Library struct {
	fonts  map[entry]*Font
	unread []string // font files whose names are not yet known
	known  []entry
}

// An entry is one name of one font.
type entry struct {
	name
	path  string // "" if it is embedded
	index int    // within a collection
}

// A MissingError says that no font has a name.
type MissingError struct {
	Family, Style string
	Styles        []string // those that the family has, if it is installed
	Families      []string // those that are installed
}

func (e *MissingError) Error() string {
	if len(e.Styles) > 0 {
		return fmt.Sprintf("the font %q has no style %q, only %s", e.Family, e.Style, strings.Join(e.Styles, ", "))
	}
	return fmt.Sprintf("the font %q is not installed", e.Family)
}

// Find returns the font with a name such as "Family:style=Bold". A name without a
// family means defaultFamily.
func (l *Library) Find(pattern, defaultFamily string) (*Font, error) {
	l.prepare()
	wanted := parseName(pattern)
	wanted.family = cmp.Or(wanted.family, defaultFamily)
	e, err := l.search(wanted)
	if err != nil {
		return nil, err
	}
	if l.fonts[e] == nil {
		l.fonts[e], err = e.load()
	}
	return l.fonts[e], err
}

func (l *Library) prepare() {
	if l.known == nil {
		l.fonts, l.unread = map[entry]*Font{}, fontFiles(folders())
		l.known = []entry{{name: name{Embedded, "Regular"}}, {name: name{Embedded, "Bold"}, index: 1}}
	}
}

// Add makes the fonts in a file's data known by their names.
func (l *Library) Add(path string, data []byte) (err error) {
	defer recoverFontError(&err)
	l.prepare()
	loaders, err := open(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	for i, loader := range loaders {
		font, err := load(loader)
		if err != nil {
			return err
		}
		for _, n := range namesOf(loader) {
			e := entry{n, path, i}
			l.known, l.fonts[e] = append(l.known, e), font
		}
	}
	return nil
}

// search finds a font while opening few files. It tries the known names first, then
// the files whose names contain the family, and then all others.
func (l *Library) search(wanted name) (entry, error) {
	for _, hint := range []string{normalize(wanted.family), ""} {
		if e, ok := l.exactly(wanted); ok {
			return e, nil
		}
		l.readNames(hint)
	}
	if e, ok := l.exactly(wanted); ok {
		return e, nil
	}
	family := l.family(wanted.family)
	if len(family) > 0 && wanted.style == "" {
		return family[0], nil
	}
	if other := substitute(wanted.family); len(family) == 0 && len(l.family(other)) > 0 {
		return l.search(name{other, wanted.style})
	}
	return entry{}, &MissingError{
		Family: wanted.family, Style: wanted.style,
		Styles:   distinct(family, func(e entry) string { return e.style }),
		Families: distinct(l.known, func(e entry) string { return e.family }),
	}
}

func (l *Library) exactly(wanted name) (entry, bool) {
	for _, e := range l.family(wanted.family) {
		if e.styleKey() == wanted.styleKey() {
			return e, true
		}
	}
	return entry{}, false
}

func (l *Library) family(family string) (members []entry) {
	key := normalize(family)
	for _, e := range l.known {
		if key != "" && normalize(e.family) == key {
			members = append(members, e)
		}
	}
	return members
}

func distinct(entries []entry, part func(entry) string) (list []string) {
	for _, e := range entries {
		if e.style != "" {
			list = append(list, part(e))
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// readNames reads the font names from the unread files whose file names contain hint.
func (l *Library) readNames(hint string) {
	l.unread = slices.DeleteFunc(l.unread, func(path string) bool {
		if !strings.Contains(normalize(filepath.Base(path)), hint) {
			return false
		}
		// A damaged file must not hide the other fonts.
		_ = withFonts(path, func(loaders []*opentype.Loader) error {
			for i, loader := range loaders {
				for _, n := range namesOf(loader) {
					l.known = append(l.known, entry{n, path, i})
				}
			}
			return nil
		})
		return true
	})
}

func (e entry) load() (f *Font, err error) {
	if e.path == "" {
		return Parse([][]byte{goregular.TTF, gobold.TTF}[e.index])
	}
	err = withFonts(e.path, func(loaders []*opentype.Loader) error {
		f, err = load(loaders[e.index])
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.path, err)
	}
	return f, nil
}

// withFonts calls use with the fonts in a file, and then closes it. Tables are read on demand.
func withFonts(path string, use func([]*opentype.Loader) error) (err error) {
	defer recoverFontError(&err)
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	loaders, err := open(file, info.Size())
	if err != nil {
		return err
	}
	return use(loaders)
}
