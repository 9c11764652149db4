// Package threemf reads and writes 3MF, the format of slicers.
//
// A file is a ZIP archive of XML models. The reader starts at the root model, and
// reads each further model that a component refers to. It also reads the slicers' own
// settings, which mark some meshes as negative volumes or modifiers.
package threemf

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strings"

	"csg/geom"
	"csg/internal/format/meshfile"
	"csg/mesh"
)

const defaultRoot = "/3D/3dmodel.model"

// Is reports whether an archive is a 3MF package.
func Is(archive *meshfile.Archive) bool {
	return archive.Has("_rels/.rels") || archive.Has(defaultRoot)
}

// Read returns the items of the build. The result's Place converts them to millimetres.
func Read(archive *meshfile.Archive) (meshfile.Member, error) {
	root, err := rootOf(archive)
	if err != nil {
		return meshfile.Member{}, err
	}
	r := &reader{objects: map[objectID]*object{}, queued: map[string]bool{}, root: meshfile.Key(root)}
	r.build.Assembly = &meshfile.Assembly{}
	if r.roles, err = readRoles(archive); err != nil {
		return meshfile.Member{}, err
	}
	for r.enqueue(r.root); len(r.queue) > 0 && err == nil; r.queue = r.queue[1:] {
		err = archive.Scan(r.queue[0], func(tags *meshfile.Tags) { modelReader{r, tags, r.queue[0]}.read() })
	}
	return r.build, cmp.Or(err, r.checkUses())
}

func rootOf(archive *meshfile.Archive) (root string, err error) {
	if !archive.Has("_rels/.rels") {
		return defaultRoot, nil
	}
	err = archive.Scan("_rels/.rels", func(tags *meshfile.Tags) {
		tags.Each("Relationships", func() {
			tags.Each("Relationship", func() {
				if strings.HasSuffix(tags.Attribute("Type"), "/3dmodel") {
					root = cmp.Or(root, unescape(tags.Attribute("Target")))
				}
			})
		})
	})
	return cmp.Or(root, defaultRoot), err
}

// A reader gathers the objects of the root model, and of the models that the
// production extension lets it name.
type reader struct {
	root    string
	build   meshfile.Member
	roles   roles
	objects map[objectID]*object
	used    []objectID
	queue   []string // the models that are still to be read
	queued  map[string]bool
}

type objectID struct{ model, id string }

type object struct {
	meshfile.Assembly
	isDefined bool
}

func (r *reader) enqueue(model string) {
	if !r.queued[model] {
		r.queue, r.queued[model] = append(r.queue, model), true
	}
}

// object returns the object with this id. If that is not defined yet, it adds an empty
// one to be filled in later.
func (r *reader) object(id objectID) *object {
	if r.objects[id] == nil {
		r.objects[id] = &object{}
	}
	return r.objects[id]
}

func (r *reader) checkUses() error {
	for _, id := range r.used {
		if !r.objects[id].isDefined {
			return fmt.Errorf("the object %.40q is used, but %s does not define it", id.id, id.model)
		}
	}
	if len(r.build.Members) == 0 {
		return errors.New("the model is empty: its build has no items")
	}
	return nil
}

// A modelReader reads one entry of the archive.
type modelReader struct {
	*reader
	*meshfile.Tags
	path string
}

func (r modelReader) read() {
	isRoot := r.path == r.root
	r.Each("model", func() {
		if isRoot {
			r.build.Place = r.Unit()
		}
		for name := range r.Children {
			if name == "resources" {
				r.Each("object", r.define)
			} else if name == "build" && isRoot {
				r.Each("item", func() { r.build.Members = append(r.build.Members, r.member()) })
			}
		}
	})
}

func (r modelReader) define() {
	id, isSupport := r.Attribute("id"), strings.HasSuffix(r.Attribute("type"), "support")
	r.Check(r.Counter.Record())
	o := r.object(objectID{r.path, id})
	if o.isDefined {
		r.Failf("the object %.40q is defined twice", id)
	}
	o.isDefined = true
	if isSupport {
		return
	}
	for name := range r.Children {
		switch name {
		case "mesh":
			o.Mesh = r.mesh()
		case "components":
			r.Each("component", func() { r.component(o, id) })
		case "booleanshape", "displacementmesh", "levelset":
			r.refuseExtension()
		}
	}
	if r.path == r.root && o.Mesh != nil && r.Err == nil {
		r.Check(splitVolumes(&o.Assembly, r.roles.volumes[id]))
	}
}

func (r modelReader) refuseExtension() {
	r.Failf("%s belongs to an extension of 3MF that is not supported: export the model as a plain mesh", r.Name)
}

func (r modelReader) component(o *object, id string) {
	role := r.roles.parts[[2]string{id, r.Attribute("objectid")}]
	role.add(&o.Assembly, r.member())
}

// member reads an item or a component.
func (r modelReader) member() meshfile.Member {
	id := objectID{r.path, r.Attribute("objectid")}
	if path := r.Attribute("path"); path != "" {
		id.model = meshfile.Key(unescape(path))
		r.enqueue(id.model)
	}
	r.Check(r.Counter.Record())
	r.used = append(r.used, id)
	return meshfile.Member{Assembly: &r.object(id).Assembly, Place: r.transform()}
}

// transform reads the images of the three axes and of the origin.
func (r modelReader) transform() geom.Affine {
	place, count := geom.Identity(), 0
	for number := range strings.FieldsSeq(r.Attribute("transform")) {
		if count < 12 {
			place[count%3][count/3] = r.Number(number)
		}
		count++
	}
	if count != 0 && count != 12 {
		r.Failf("a transform has 12 numbers, and this has %d", count)
	}
	if !place.Inverse().IsFinite() {
		r.Failf("this transform flattens the object")
	}
	return place
}

func (r modelReader) mesh() *mesh.Mesh {
	m := &mesh.Mesh{}
	for name := range r.Children {
		switch name {
		case "vertices":
			r.Each("vertex", func() { m.Vertices = append(m.Vertices, r.vertex()) })
		case "triangles":
			r.Each("triangle", func() { m.Triangles = append(m.Triangles, r.triangle(len(m.Vertices))) })
		case "beamlattice":
			r.refuseExtension()
		}
	}
	return m
}

func (r modelReader) vertex() geom.Vec {
	return r.Vertex([3]string{r.Attribute("x"), r.Attribute("y"), r.Attribute("z")})
}

func (r modelReader) triangle(vertices int) [3]int32 {
	return r.Triangle([3]string{r.Attribute("v1"), r.Attribute("v2"), r.Attribute("v3")}, vertices)
}

// unescape replaces the entities in an attribute's value.
func unescape(value string) (plain string) {
	if xml.Unmarshal([]byte("<a>"+value+"</a>"), &plain) != nil {
		return value
	}
	return plain
}
