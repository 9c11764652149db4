package importer

import "csg/internal/format/heightmap"

type heightFile struct {
	path  string
	limit int
}

// Heights returns the height map in a file, unless it has more than limit points.
func (f *Files) Heights(path string, limit int) (heightmap.Map, error) {
	return Once(f, heightFile{path, limit}, func() (heightmap.Map, error) {
		return parseFile(f, path, func(data []byte) (heightmap.Map, error) { return heightmap.Read(data, limit) })
	})
}
