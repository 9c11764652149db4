package script_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"csg/script"
)

func ExampleRun_openSCAD() {
	const text = "// Along X\nwidth = 30; // [10:80]\ncube([width, 10, 2]);"
	model, err := script.Run(context.Background(), "tray.scad", script.Options{
		Params:   map[string]any{"width": 40},
		ReadFile: func(string) ([]byte, error) { return []byte(text), nil },
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	measures, err := model.Parts[0].Solid.Measure(context.Background())
	fmt.Printf("%s: %.0f mm³ %v\n", model.Params[0].Description, measures.Volume, err)
	// Output: Along X: 800 mm³ <nil>
}

func TestFaultsOfSourceAreErrors(t *testing.T) {
	for text, want := range map[string]string{"cube(;": "a.scad:1:6: expected", "cube(0);": "a.scad:1:1: the model is empty"} {
		_, err := script.Run(t.Context(), "a.scad", script.Options{ReadFile: func(string) ([]byte, error) { return []byte(text), nil }})
		if list, ok := errors.AsType[script.Errors](err); !ok || !strings.HasPrefix(list.Error(), want) {
			t.Errorf("%s gives %#v, want %s", text, err, want)
		}
	}
}
