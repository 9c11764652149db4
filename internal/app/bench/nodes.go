package main

import (
	"fmt"
	"strings"

	"csg/geom"
)

// The functions here return nodes of a flat OpenSCAD file as text. Every
// primitive is centred on the origin, and names its number of sides.

func cube(x, y, z float64) string {
	return fmt.Sprintf("cube(size = [%v, %v, %v], center = true);\n", x, y, z)
}

func sphere(radius float64, sides int) string {
	return fmt.Sprintf("sphere($fn = %d, $fa = 12, $fs = 2, r = %v);\n", sides, radius)
}

func cylinder(radius, height float64, sides int) string {
	return cone(radius, radius, height, sides)
}

func cone(bottomRadius, topRadius, height float64, sides int) string {
	return fmt.Sprintf("cylinder($fn = %d, $fa = 12, $fs = 2, h = %v, r1 = %v, r2 = %v, center = true);\n",
		sides, height, bottomRadius, topRadius)
}

func operation(name string, children ...string) string {
	return name + "() {\n" + strings.Join(children, "") + "}\n"
}

func difference(stock string, cutters ...string) string {
	return operation("difference", append([]string{stock}, cutters...)...)
}

func moved(child string, x, y, z float64) string {
	return aimed(child, geom.V(x, y, z), geom.V(0, 0, 1))
}

// aimed turns the child's Z axis onto a direction by the shortest rotation
// (Rodrigues' formula), and then moves it. The direction must not be -Z.
func aimed(child string, position, direction geom.Vec) string {
	length := direction.Len()
	x, y, z := direction.X/length, direction.Y/length, direction.Z/length
	k := 1 / (1 + z)
	return fmt.Sprintf("multmatrix([[%v, %v, %v, %v], [%v, %v, %v, %v], [%v, %v, %v, %v], [0, 0, 0, 1]]) {\n%s}\n",
		1-k*x*x, -k*x*y, x, position.X,
		-k*x*y, 1-k*y*y, y, position.Y,
		-x, -y, z, position.Z,
		child)
}
