package solid_test

import (
	"context"
	"fmt"

	"csg/geom"
	"csg/solid"
)

// A hole as deep as the plate is thick goes right through.
func Example() {
	plate := solid.Box(40, 20, 3)
	for _, x := range []float64{-12, 12} {
		plate = plate.Subtract(solid.Cylinder(2, 3, solid.Detail{Sides: 4}).Move(geom.V(x, 0, 0)))
	}
	m, err := plate.Mesh(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.0f mm³ in %d triangles\n", m.Volume(), len(m.Triangles))
	// Output: 2352 mm³ in 52 triangles
}

func ExampleHalfSpace() {
	wedge := solid.Box(10, 10, 10).Intersect(solid.HalfSpace(geom.V(1, 0, 1), geom.V(0, 0, 5)))
	m, _ := wedge.Measure(context.Background())
	fmt.Printf("%.0f mm³\n", m.Volume)
	// Output: 500 mm³
}

func ExampleSolid_Err() {
	fmt.Println(solid.Box(10, 10, 10).Subtract(solid.Sphere(-1, solid.Detail{})).Err())
	// Output: r must be greater than zero, not -1
}
