// Slicers store all pieces of an object as plain meshes, and say in entries of their own what
// each piece is for, what it is called and which filament prints it.

package threemf

import (
	"cmp"
	"encoding/json"
	"image/color"
	"math"
	"regexp"
	"strconv"
	"strings"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/format/meshfile"
)

// The entries of PrusaSlicer, and those of Bambu Studio and OrcaSlicer.
const (
	prusaObjects = "Metadata/Slic3r_PE_model.config"
	prusaProject = "Metadata/Slic3r_PE.config"
	bambuObjects = "Metadata/model_settings.config"
	bambuProject = "Metadata/project_settings.config"
)

// A role is what a slicer does with a piece of an object.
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

// curaModifiers are the settings with which Cura marks an object that is not printed as it is.
var curaModifiers = map[string]bool{
	"cura:anti_overhang_mesh": true, "cura:support_mesh": true, "cura:infill_mesh": true, "cura:cutting_mesh": true,
}

// A piece is the settings of an object, of one of its components or of a range of its triangles.
type piece struct {
	name        string
	role        role
	filament    int   // from 1, or 0 for that of its object
	first, last int32 // of a range
}

type slicerObject struct {
	piece
	components map[string][]piece // by the id that they refer to, which copies share
	volumes    []piece
}

// nextComponent returns the settings of the next component that refers to this id.
func (o *slicerObject) nextComponent(id string) piece {
	copies := o.components[id]
	if len(copies) == 0 {
		return piece{}
	} else if len(copies) > 1 {
		o.components[id] = copies[1:]
	}
	return copies[0]
}

type slicerSettings struct {
	objects map[string]*slicerObject
	used    map[int]bool // the filaments
	// filaments has their colours, but only if several are used. With one, the colour is
	// that of a printer's spool and not of the design.
	filaments []string
}

func (s *slicerSettings) object(id string) *slicerObject {
	return cmp.Or(s.objects[id], &slicerObject{})
}

func (s *slicerSettings) colorOf(filament int) (c color.NRGBA) {
	if 0 < filament && filament <= len(s.filaments) {
		c, _ = appearance.ParseColor(s.filaments[filament-1])
	}
	return c
}

// add puts a piece into its object.
func (s *slicerSettings) add(to *meshfile.Assembly, p piece, member meshfile.Member) {
	if c := s.colorOf(p.filament); p.name != "" || c != (color.NRGBA{}) {
		member = meshfile.Member{Assembly: &meshfile.Assembly{Name: p.name, Color: c, Members: []meshfile.Member{member}}, Place: geom.Identity()}
	}
	if member.Subtracted = p.role == negative; p.role != modifier {
		to.Members = append(to.Members, member)
	}
}

func readSlicerSettings(archive *meshfile.Archive) (s *slicerSettings, err error) {
	s = &slicerSettings{objects: map[string]*slicerObject{}, used: map[int]bool{}}
	for _, name := range []string{bambuObjects, prusaObjects} {
		if !archive.Has(name) {
			continue
		}
		err := archive.Scan(name, func(tags *meshfile.Tags) {
			tags.Each("config", func() { tags.Each("object", func() { s.readObject(tags) }) })
		})
		if err != nil {
			return nil, err
		}
	}
	if len(s.used) > 1 {
		s.filaments, err = filamentColors(archive)
	}
	return s, err
}

func (s *slicerSettings) readObject(tags *meshfile.Tags) {
	o := &slicerObject{piece: piece{filament: 1}, components: map[string][]piece{}}
	s.objects[tags.Attribute("id")] = o
	for name := range tags.Children {
		tags.Check(tags.Counter.Record())
		switch id := tags.Attribute("id"); name {
		case "metadata":
			o.readSetting(tags)
		case "part":
			o.components[id] = append(o.components[id], s.readPiece(tags, o, piece{role: roleNames[tags.Attribute("subtype")]}))
		case "volume":
			index := func(name string) int32 { return tags.Index(tags.Attribute(name), math.MaxInt32, "triangles") }
			o.volumes = append(o.volumes, s.readPiece(tags, o, piece{first: index("firstid"), last: index("lastid")}))
		}
	}
}

func (s *slicerSettings) readPiece(tags *meshfile.Tags, of *slicerObject, p piece) piece {
	if tags.Each("metadata", func() { p.readSetting(tags) }); p.role == printed {
		s.used[cmp.Or(p.filament, of.filament)] = true
	}
	return p
}

func (p *piece) readSetting(tags *meshfile.Tags) {
	switch key, value := tags.Attribute("key"), tags.Attribute("value"); {
	case key == "name":
		p.name = unescape(value)
	case key == "extruder":
		filament, _ := strconv.Atoi(value) // anything else means the default
		p.filament = cmp.Or(filament, p.filament)
	case key == "volume_type":
		p.role = roleNames[value]
	case key == "modifier" && value == "1" && p.role == printed:
		p.role = modifier
	}
}

var prusaColors = regexp.MustCompile(`(?m)^; (?:extruder|filament)_colour = (.*)`)

// filamentColors returns nothing for settings that it cannot read, since they change no shape.
func filamentColors(archive *meshfile.Archive) (colors []string, err error) {
	if archive.Has(bambuProject) {
		var project struct {
			Colors []string `json:"filament_colour"`
		}
		data, err := archive.Read(bambuProject)
		_ = json.Unmarshal(data, &project)
		return project.Colors, err
	} else if !archive.Has(prusaProject) {
		return nil, nil
	}
	data, err := archive.Read(prusaProject)
	for _, line := range prusaColors.FindAllSubmatch(data, 2) { // an extruder's colour comes first, and wins
		for i, name := range strings.Split(string(line[1]), ";") {
			if i == len(colors) {
				colors = append(colors, "")
			}
			colors[i] = cmp.Or(colors[i], strings.Trim(name, "\" \r"))
		}
	}
	return colors, err
}
