package script_test

import (
	"context"
	"fmt"
	"log"

	"csg/script"
)

func ExampleRun() {
	const text = `
param width = 40 in 20..80
export plate = box(width, 20, 4) - box(10, 10, 4)
`
	ctx := context.Background()
	model, err := script.Run(ctx, "plate.csgs", script.Options{
		Params:   map[string]any{"width": 50},
		ReadFile: func(string) ([]byte, error) { return []byte(text), nil },
	})
	if err != nil {
		log.Fatal(err)
	}
	part := model.Parts[0]
	measures, err := part.Solid.Measure(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.0f mm³\n", part.Name, measures.Volume)
	// Output: plate: 3600 mm³
}
