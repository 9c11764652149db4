package output

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"csg/geom"
	"csg/internal/app/model"
	"csg/mesh"
)

const (
	oddName = "a <b> & \"c\"\nv 盖\\"
	xmlName = "a <b> & \"c\" v 盖\\"
	solids  = `export "a <b> & \"c\"\nv 盖\\" = box(10, 20, 30).move(x: 5, y: 10).color("#ff8000", alpha: 0.2)
export pinched = box(1, 1, 1) + box(1, 1, 1).move(x: 1, y: 1)`
	profiles = `export "a <b> & \"c\"\nv 盖\\" = polygon([[1, 2], [31, 2], [1, 22]]).color("#ff8000")
export "0" = rect(4, 4).move(x: 5, y: 6) - rect(2, 2).move(x: 5, y: 6)`
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
}

// exported returns a script's file, which must be the same in two runs.
func exported(t *testing.T, script, extension string) []byte {
	t.Helper()
	var options model.Options
	options.ReadFile = func(string) ([]byte, error) { return []byte(script), nil }
	var files [2][]byte
	for i := range files {
		m, err := model.Load(t.Context(), "a.csgs", options)
		check(t, err)
		path := filepath.Join(t.TempDir(), "a"+extension)
		check(t, Plan{paths: []string{path}}.Write(t.Context(), m))
		files[i], err = os.ReadFile(path)
		check(t, err)
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("two runs gave different bytes")
	}
	return files[0]
}

// expectSolids joins corners by their coordinates, as a slicer does.
func expectSolids(t *testing.T, meshes []*mesh.Mesh, unit float64, wantBox string) {
	t.Helper()
	var volumes []float64
	for _, m := range meshes {
		edges := map[[2]geom.Vec]int{}
		for i := range m.Triangles {
			a, b, c := m.Corners(i)
			edges[[2]geom.Vec{a, b}]++
			edges[[2]geom.Vec{b, c}]++
			edges[[2]geom.Vec{c, a}]++
		}
		for edge := range edges {
			if count := edges[[2]geom.Vec{edge[1], edge[0]}]; count != 1 {
				t.Errorf("%d triangles run against the edge %v", count, edge)
			}
		}
		volumes = append(volumes, m.Volume()/(unit*unit*unit))
	}
	expect(t, fmt.Sprintf("%.5g %.5g", volumes, meshes[0].Bounds()), "[6000 2] "+wantBox)
}

type object3MF struct {
	ID       int    `xml:"id,attr"`
	Name     string `xml:"name,attr"`
	Group    int    `xml:"pid,attr"`
	Vertices []struct {
		X float64 `xml:"x,attr"`
		Y float64 `xml:"y,attr"`
		Z float64 `xml:"z,attr"`
	} `xml:"mesh>vertices>vertex"`
	Triangles []struct {
		A int32 `xml:"v1,attr"`
		B int32 `xml:"v2,attr"`
		C int32 `xml:"v3,attr"`
	} `xml:"mesh>triangles>triangle"`
}

func (o object3MF) mesh() *mesh.Mesh {
	var m mesh.Mesh
	for _, v := range o.Vertices {
		m.Vertices = append(m.Vertices, geom.Vec(v))
	}
	for _, t := range o.Triangles {
		m.Triangles = append(m.Triangles, [3]int32{t.A, t.B, t.C})
	}
	return &m
}

func Test3MF(t *testing.T) {
	data := exported(t, solids, ".3mf")
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	check(t, err)
	for _, file := range archive.File {
		expect(t, file.Modified.Year(), "1980")
	}
	text, err := fs.ReadFile(archive, "3D/3dmodel.model")
	check(t, err)
	var file struct {
		Unit    string      `xml:"unit,attr"`
		Objects []object3MF `xml:"resources>object"`
		Groups  []struct {
			ID    int `xml:"id,attr"`
			Color struct {
				Hex string `xml:"color,attr"`
			} `xml:"color"`
		} `xml:"resources>colorgroup"`
		Items []struct {
			Object int `xml:"objectid,attr"`
		} `xml:"build>item"`
	}
	check(t, xml.Unmarshal(text, &file))
	a, b := file.Objects[0], file.Objects[1]
	expect(t, []any{file.Unit, file.Items, file.Groups}, "[millimeter [{1} {2}] [{3 {#FF800033}} {4 {#B0B8C0FF}}]]")
	expect(t, []any{a.ID, a.Name, a.Group, b.ID, b.Name, b.Group}, "[1 "+xmlName+" 3 2 pinched 4]")
	expectSolids(t, []*mesh.Mesh{a.mesh(), b.mesh()}, 1, "{{0 0 0} {10 20 30}}")
}

func TestOBJ(t *testing.T) {
	var names []string
	var meshes []*mesh.Mesh
	var m *mesh.Mesh
	first := int32(1)
	for line := range strings.Lines(string(exported(t, solids, ".obj"))) {
		var v geom.Vec
		var a, b, c int32
		if name, ok := strings.CutPrefix(line, "o "); ok {
			if m != nil {
				first += int32(len(m.Vertices))
			}
			m = &mesh.Mesh{}
			names, meshes = append(names, strings.TrimSpace(name)), append(meshes, m)
		} else if _, err := fmt.Sscanf(line, "v %g %g %g", &v.X, &v.Y, &v.Z); err == nil {
			m.Vertices = append(m.Vertices, v)
		} else if _, err := fmt.Sscanf(line, "f %d %d %d", &a, &b, &c); err == nil {
			m.Triangles = append(m.Triangles, [3]int32{a - first, b - first, c - first})
		} else if line[0] != '#' {
			t.Errorf("stray line %q", line)
		}
	}
	expect(t, names, `[a_<b>_&_"c"_v_盖_ pinched]`)
	expectSolids(t, meshes, 1, "{{0 0 0} {10 20 30}}")
}

type fileGLB struct {
	Nodes  []struct{ Name string }
	Meshes []struct {
		Primitives [1]struct {
			Attributes struct{ Position int }
			Indices    int
		}
	}
	Materials []struct {
		AlphaMode            string
		PBRMetallicRoughness struct{ BaseColorFactor [4]float64 }
	}
	Accessors   []struct{ BufferView, Count int }
	BufferViews []struct{ ByteOffset int }
}

func (f fileGLB) meshes(t *testing.T, data []byte) (meshes []*mesh.Mesh) {
	for _, entry := range f.Meshes {
		positions, indices := f.Accessors[entry.Primitives[0].Attributes.Position], f.Accessors[entry.Primitives[0].Indices]
		points, m := make([][3]float32, positions.Count), &mesh.Mesh{Triangles: make([][3]int32, indices.Count/3)}
		for view, into := range map[int]any{positions.BufferView: points, indices.BufferView: m.Triangles} {
			_, err := binary.Decode(data[f.BufferViews[view].ByteOffset:], binary.LittleEndian, into)
			check(t, err)
		}
		for _, p := range points {
			m.Vertices = append(m.Vertices, geom.V(float64(p[0]), float64(p[1]), float64(p[2])))
		}
		meshes = append(meshes, m)
	}
	return meshes
}

func TestGLB(t *testing.T) {
	data := exported(t, solids, ".glb")
	size, textEnd := binary.LittleEndian.Uint32(data[8:]), 20+binary.LittleEndian.Uint32(data[12:])
	expect(t, []any{string(data[:4]), size, textEnd % 4}, fmt.Sprintf("[glTF %d 0]", len(data)))
	var file fileGLB
	check(t, json.Unmarshal(data[20:textEnd], &file))
	expect(t, file.Nodes, "[{"+oddName+"} {pinched}]")
	expect(t, fmt.Sprintf("%s %.3g", file.Materials[0].AlphaMode, file.Materials[0].PBRMetallicRoughness), "BLEND {[1 0.216 0 0.2]}")
	expectSolids(t, file.meshes(t, data[textEnd+8:]), 0.001, "{{0 0 -0.02} {0.01 0.03 0}}")
}

func TestSVG(t *testing.T) {
	var file struct {
		Width   string `xml:"width,attr"`
		Height  string `xml:"height,attr"`
		ViewBox string `xml:"viewBox,attr"`
		Paths   []struct {
			Title  string `xml:"title"`
			Stroke string `xml:"stroke,attr"`
			Data   string `xml:"d,attr"`
		} `xml:"path"`
	}
	check(t, xml.Unmarshal(exported(t, profiles, ".svg"), &file))
	triangle := file.Paths[0]
	expect(t, []string{file.Width, file.Height, file.ViewBox, triangle.Title, triangle.Stroke}, "[30mm 20mm 0 0 30 20 "+xmlName+" #FF8000]")
	expect(t, slices.Sorted(strings.FieldsSeq(triangle.Data)), "[0,0 0,20 30,20 L L M Z]")
	expect(t, strings.Count(file.Paths[1].Data, "Z"), "2")
}

func TestDXF(t *testing.T) {
	lines := strings.Split(string(exported(t, profiles, ".dxf")), "\n")
	values, within := map[string][]string{}, "" // by the entity or variable, and the group code
	for i := 0; i+1 < len(lines); i += 2 {
		code := strings.TrimSpace(lines[i])
		if code == "0" || code == "9" {
			within = lines[i+1]
		}
		values[within+" "+code] = append(values[within+" "+code], lines[i+1])
	}
	const label = "a _b_ & _c__v 盖_"
	for key, want := range map[string]string{
		"$INSUNITS 70": "[4]", "LAYER 2": "[0 " + label + " 0_2]", "LAYER 420": "[16744448]", "EOF 0": "[EOF]",
		"LWPOLYLINE 8": "[" + label + " 0_2 0_2]", "LWPOLYLINE 90": "[3 4 4]", "LWPOLYLINE 70": "[1 1 1]",
	} {
		expect(t, values[key], want)
	}
	var corners []string
	for i := range 3 {
		corners = append(corners, values["LWPOLYLINE 10"][i]+","+values["LWPOLYLINE 20"][i])
	}
	slices.Sort(corners)
	expect(t, corners, "[1,2 1,22 31,2]")
}
