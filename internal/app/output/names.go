package output

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"csg/internal/app/model"
	"csg/internal/base/diag"
)

// partPlaceholder in a path asks for a file for each part.
const partPlaceholder = "{part}"

// A target is one file, and what goes into it.
type target struct {
	path   string
	model  *model.Model
	encode encoder
}

// targets fails if a file would have to hold two different things, or a kind of
// part that its format cannot, or if it would replace an input.
func (p Plan) targets(m *model.Model) (targets []target, err error) {
	taken, parts := map[string]target{}, m.Each()
	for _, path := range p.paths {
		for _, t := range expand(path, m, parts) {
			key := strings.ToLower(norm.NFC.String(filepath.Clean(t.path))) // as some file systems compare names
			if first, ok := taken[key]; ok && first.model != t.model {
				return nil, clashError(first, t)
			}
			if err := checkNotInput(t.path, m.Inputs); err != nil {
				return nil, err
			}
			if t.encode, err = t.encoder(); err != nil {
				return nil, err
			}
			taken[key], targets = t, append(targets, t)
		}
	}
	return targets, nil
}

// checkNotInput fails if a path leads to one of the inputs, under any name.
func checkNotInput(path string, inputs []string) error {
	existing, _ := os.Stat(path) // nil if there is no such file, and then the same as no input
	for _, input := range inputs {
		if read, err := os.Stat(input); err == nil && os.SameFile(existing, read) {
			return diag.InFile(path, "the model reads this file, so it cannot be written", "give another name with -o")
		}
	}
	return nil
}

func expand(path string, whole *model.Model, parts []*model.Model) []target {
	if !strings.Contains(path, partPlaceholder) {
		return []target{{path: path, model: whole}}
	}
	targets := make([]target, len(parts))
	for i, alone := range parts {
		targets[i] = target{path: strings.ReplaceAll(path, partPlaceholder, fileName(alone.Parts[0].Name)), model: alone}
	}
	return targets
}

func clashError(first, second target) error {
	message := fmt.Sprintf("%s and %s would both be written to %s", first.content(), second.content(), second.path)
	return diag.Diagnostic{Place: second.model.Parts[0].Place, Message: message, Hint: "rename one of them"}
}

func (t target) content() string {
	if len(t.model.Parts) > 1 {
		return "the whole model"
	}
	return fmt.Sprintf("the part %q", t.model.Parts[0].Name)
}

// fileName makes a part's name into a single path element that is valid on any system.
func fileName(part string) string {
	runes := []rune(part)
	for i, r := range runes {
		atEnd := i == 0 || i == len(runes)-1
		if unicode.IsControl(r) || strings.ContainsRune(`/\:*?"<>|`, r) || atEnd && (r == '.' || r == ' ') {
			runes[i] = '_'
		}
	}
	if name := string(runes); filepath.IsLocal(name) {
		return name
	}
	return "_" + string(runes) // the name of a device on Windows
}
