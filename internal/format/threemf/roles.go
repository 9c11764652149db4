package threemf

import (
	"fmt"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/format/meshfile"
)

// A role is what a slicer does with a piece of an object. Slicers store all
// pieces as plain meshes, and the roles in entries of their own.
type role uint8

const (
	printed  role = iota
	negative      // it is cut from the object
	modifier      // it only changes settings or supports
)

var roleNames = map[string]role{
	"negative_part": negative, "modifier_part": modifier, "support_blocker": modifier, "support_enforcer": modifier,
	"NegativeVolume": negative, "ParameterModifier": modifier, "SupportBlocker": modifier, "SupportEnforcer": modifier,
}

func (r role) add(to *meshfile.Assembly, member meshfile.Member) {
	member.Subtracted = r == negative
	if r != modifier {
		to.Members = append(to.Members, member)
	}
}

type roles struct {
	parts   map[[2]string]role  // by the ids of object and component, from Bambu Studio and OrcaSlicer
	volumes map[string][]volume // by the object's id, from PrusaSlicer
}

// A volume is a range of an object's triangles.
type volume struct {
	first, last int32
	role        role
}

func readRoles(archive *meshfile.Archive) (roles, error) {
	all := roles{map[[2]string]role{}, map[string][]volume{}}
	for _, name := range []string{"Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"} {
		if !archive.Has(name) {
			continue
		}
		err := archive.Scan(name, func(tags *meshfile.Tags) {
			tags.Each("config", func() { tags.Each("object", func() { all.readObject(tags) }) })
		})
		if err != nil {
			return all, err
		}
	}
	return all, nil
}

func (r roles) readObject(tags *meshfile.Tags) {
	id := tags.Attribute("id")
	for name := range tags.Children {
		if name == "part" || name == "volume" {
			tags.Check(tags.Counter.Record())
		}
		switch name {
		case "part":
			r.parts[[2]string{id, tags.Attribute("id")}] = roleNames[tags.Attribute("subtype")]
		case "volume":
			r.volumes[id] = append(r.volumes[id], readVolume(tags))
		}
	}
}

func readVolume(tags *meshfile.Tags) volume {
	index := func(name string) int32 { return tags.Index(tags.Attribute(name), math.MaxInt32, "triangles") }
	v := volume{first: index("firstid"), last: index("lastid")}
	tags.Each("metadata", func() {
		switch key, value := tags.Attribute("key"), tags.Attribute("value"); {
		case key == "volume_type":
			v.role = roleNames[value]
		case key == "modifier" && value == "1" && v.role == printed:
			v.role = modifier
		}
	})
	return v
}

// splitVolumes replaces an object's mesh by its volumes, unless all are printed.
func splitVolumes(object *meshfile.Assembly, volumes []volume) error {
	if !slices.ContainsFunc(volumes, func(v volume) bool { return v.role != printed }) {
		return nil
	}
	whole, next := object.Mesh, int32(0)
	object.Mesh = nil
	for _, v := range volumes {
		if v.first < next || v.last < v.first || int(v.last) >= len(whole.Triangles) {
			return fmt.Errorf("the slicer's volume of triangles %d to %d does not fit this object", v.first, v.last)
		}
		next = v.last + 1
		v.role.add(object, meshfile.Member{Assembly: meshfile.Submesh(whole.Vertices, whole.Triangles[v.first:next]), Place: geom.Identity()})
	}
	return nil
}
