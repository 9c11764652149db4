package render_test

import (
	"context"
	"fmt"
	"log"

	"csg/render"
	"csg/solid"
)

func ExamplePicture() {
	plate := solid.Box(30, 20, 4).Subtract(solid.Cylinder(5, 4, solid.Detail{}))
	picture, err := render.Picture(context.Background(), []render.Part{{Solid: plate}}, render.Options{Width: 320, Height: 240})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Bounds().Size()) // png.Encode writes it to a file
	// Output: (320,240)
}
