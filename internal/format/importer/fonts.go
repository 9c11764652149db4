package importer

import (
	"cmp"
	"errors"

	"csg/internal/base/diag"
	"csg/internal/format/typeface"
)

type (
	fontFile    string
	fontLibrary struct{}
)

// Font returns an installed font, or the font in a file whose name is relative to the
// file at from. A name without a family means defaultFamily.
func (f *Files) Font(from, name, defaultFamily string) (*typeface.Font, error) {
	if !typeface.IsFileName(name) {
		return f.library().Find(name, defaultFamily)
	}
	path := Resolve(from, name)
	return Once(f, fontFile(path), func() (*typeface.Font, error) { return parseFile(f, path, typeface.Parse) })
}

// AddFont lets Font find the fonts in a file by their names.
func (f *Files) AddFont(path string) error {
	data, err := f.Read(path)
	if err != nil {
		return err
	}
	return InFile(path, f.library().Add(path, data))
}

func (f *Files) library() *typeface.Library {
	library, _ := Once(f, fontLibrary{}, func() (*typeface.Library, error) { return new(typeface.Library), nil })
	return library
}

// FontHint returns the likely fix if the error is that a family is not installed.
func FontHint(err error) string {
	if missing, ok := errors.AsType[*typeface.MissingError](err); ok && len(missing.Styles) == 0 {
		return cmp.Or(diag.DidYouMean(missing.Family, missing.Families), `install it, or name its file, as in "fonts/name.ttf"`)
	}
	return ""
}
