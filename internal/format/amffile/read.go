// Package amffile reads the Additive Manufacturing File Format, AMF.
//
// A file defines objects, which hold meshes, and constellations, which place objects
// and other constellations by their ids. The model is the union of all that no
// constellation places.
package amffile

import (
	"maps"
	"slices"
	"strings"

	"csg/geom"
	"csg/internal/format/meshfile"
)

// Is reports whether the decoded start of a file is that of a plain AMF.
func Is(head string) bool {
	for root := range meshfile.NewTags(head).Children {
		return root == "amf" && strings.HasPrefix(strings.TrimSpace(head), "<")
	}
	return false
}

// Read returns the objects and constellations. The result's Place converts them to
// millimetres.
func Read(data []byte) (meshfile.File, error) {
	tags := meshfile.NewTags(meshfile.Decode(data))
	whole := read(tags)
	return meshfile.File{Member: whole}, tags.Err
}

// ReadEntry is Read for a file in an archive.
func ReadEntry(archive *meshfile.Archive, name string) (whole meshfile.File, err error) {
	err = archive.Scan(name, func(tags *meshfile.Tags) { whole.Member = read(tags) })
	return whole, err
}

type reader struct {
	*meshfile.Tags
	byID    map[string]*meshfile.Assembly
	defined []*meshfile.Assembly
	placed  map[string]meshfile.Cursor // for each id, the position of an instance of it
}

func read(tags *meshfile.Tags) meshfile.Member {
	r := reader{Tags: tags, byID: map[string]*meshfile.Assembly{}, placed: map[string]meshfile.Cursor{}}
	whole := meshfile.Member{Assembly: &meshfile.Assembly{}, Place: geom.Identity()}
	r.Each("amf", func() {
		whole.Place = r.Unit()
		for name := range r.Children {
			r.define(name)
		}
	})
	for _, unplaced := range r.unplaced() {
		whole.Add(unplaced)
	}
	r.checkCycles(whole.Assembly)
	return whole
}

func (r *reader) assembly(id string) *meshfile.Assembly {
	if r.byID[id] == nil {
		r.byID[id] = &meshfile.Assembly{}
	}
	return r.byID[id]
}

func (r *reader) define(name string) {
	if name != "object" && name != "constellation" {
		return
	}
	r.Check(r.Counter.Record())
	a := r.assembly(r.Attribute("id"))
	r.defined = append(r.defined, a)
	for child := range r.Children {
		switch child {
		case "mesh":
			r.mesh(a)
		case "instance":
			a.Members = append(a.Members, r.instance())
		}
	}
}

// unplaced returns the objects and constellations that no constellation places. It
// fails if an instance names an id that is not defined.
func (r *reader) unplaced() []*meshfile.Assembly {
	isUnplaced := map[*meshfile.Assembly]bool{}
	for _, a := range r.defined {
		isUnplaced[a] = true
	}
	for _, id := range slices.Sorted(maps.Keys(r.placed)) {
		if !isUnplaced[r.byID[id]] {
			r.failAtInstance(id, "there is no object %.40q")
		}
		isUnplaced[r.byID[id]] = false
	}
	return slices.DeleteFunc(r.defined, func(a *meshfile.Assembly) bool { return !isUnplaced[a] })
}

// checkCycles fails if something is placed but cannot be reached from the top level.
// Only a cycle of constellations causes that, and its contents would be lost silently.
func (r *reader) checkCycles(whole *meshfile.Assembly) {
	reached := map[*meshfile.Assembly]bool{}
	for todo := slices.Clone(whole.Members); len(todo) > 0; todo = todo[1:] {
		if a := todo[0].Assembly; !reached[a] {
			reached[a], todo = true, append(todo, a.Members...)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(r.placed)) {
		if !reached[r.byID[id]] {
			r.failAtInstance(id, "%.40q is placed by a constellation that contains itself")
		}
	}
}

// failAtInstance reports an error at the instance that places the id.
func (r *reader) failAtInstance(id, format string) {
	if r.Err == nil {
		r.Cursor = r.placed[id]
		r.Failf(format, id)
	}
}

func (r *reader) instance() meshfile.Member {
	r.Check(r.Counter.Record())
	id := r.Attribute("objectid")
	r.placed[id] = r.Cursor
	var v [6]float64
	for name := range r.Children {
		if i := slices.Index([]string{"rx", "ry", "rz", "deltax", "deltay", "deltaz"}, name); i >= 0 {
			v[i] = r.Number(r.Content())
		}
	}
	place := geom.Identity()
	for axis, degrees := range v[:3] {
		place = place.Then(geom.Rotation(geom.Axis(axis), degrees))
	}
	return meshfile.Member{Assembly: r.assembly(id), Place: place.Then(geom.Translation(geom.V(v[3], v[4], v[5])))}
}

// mesh adds a member for each volume. They share the vertices.
func (r *reader) mesh(object *meshfile.Assembly) {
	var vertices []geom.Vec
	for name := range r.Children {
		switch name {
		case "vertices":
			r.Each("vertex", func() { vertices = append(vertices, r.vertex()) })
		case "volume":
			r.volume(object, vertices)
		}
	}
}

func (r *reader) vertex() geom.Vec {
	var xyz [3]string
	r.Each("coordinates", func() { xyz = r.contents("x", "y", "z") })
	return r.Vertex(xyz)
}

func (r *reader) volume(object *meshfile.Assembly, vertices []geom.Vec) {
	r.Check(r.Counter.Record())
	var triangles [][3]int32
	r.Each("triangle", func() { triangles = append(triangles, r.Triangle(r.contents("v1", "v2", "v3"), len(vertices))) })
	if r.Err == nil {
		object.Add(meshfile.Submesh(vertices, triangles))
	}
}

// contents returns the text of three children.
func (r *reader) contents(names ...string) (texts [3]string) {
	for name := range r.Children {
		if i := slices.Index(names, name); i >= 0 {
			texts[i] = r.Content()
		}
	}
	return texts
}
