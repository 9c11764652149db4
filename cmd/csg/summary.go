package main

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"csg/mesh"
)

// summary is the one line that tells what a run made.
func summary(m *mesh.Mesh, took time.Duration) string {
	size := m.Bounds().Size()
	return fmt.Sprintf("size %s × %s × %s mm, volume %s mm³, %d triangles, %.2f s",
		figure(size.X), figure(size.Y), figure(size.Z), figure(m.Volume()), len(m.Triangles), took.Seconds())
}

// figure gives five significant digits, and all whole ones of an everyday number.
func figure(x float64) string {
	if size := math.Abs(x); 1e4 <= size && size < 1e12 {
		return strconv.FormatFloat(math.Round(x), 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 5, 64)
}
