package customizer

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// A Saved is a value in a parameter set. The Customizer saves each as text, whatever its type.
type Saved string

// Sets are the parameter sets of a file, by name.
type Sets map[string]map[string]Saved

// UnmarshalJSON also takes a value that was written by hand, without quotes.
func (s *Saved) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(s))
	}
	*s = Saved(data)
	return nil
}

// ParseSets returns nil, and no error, for a text that is not a Customizer's file.
func ParseSets(text string) (Sets, error) {
	var file struct{ ParameterSets json.RawMessage }
	if isObject := json.Unmarshal([]byte(text), &file) == nil; !isObject || file.ParameterSets == nil {
		return nil, nil
	}
	var sets Sets
	if err := json.Unmarshal(file.ParameterSets, &sets); err != nil || len(sets) == 0 {
		return nil, errors.New("parameterSets must hold at least one set, and each must be an object")
	}
	return sets, nil
}

// Read returns the value that a saved one stands for. As in OpenSCAD, that is the nearest
// within the parameter's range or length, or else its default. It reports whether the
// saved value could be taken as it is.
func (p Param) Read(saved Saved) (_ any, isAllowed bool) {
	var given any = string(saved)
	if _, isString := p.Default.(string); !isString {
		given = ParseLiteral(string(saved))
	}
	sameType := reflect.TypeOf(given) == reflect.TypeOf(p.Default) && len(numbersOf(given)) == len(numbersOf(p.Default))
	if !sameType || p.Choices != nil && !slices.Contains(p.Choices, given) {
		return p.Default, false
	}
	taken := p.clamp(given)
	return taken, fmt.Sprint(taken) == fmt.Sprint(given)
}

func (p Param) clamp(given any) any {
	switch given := given.(type) {
	case string:
		if runes := []rune(given); p.MaxLength > 0 && len(runes) > p.MaxLength {
			return string(runes[:p.MaxLength])
		}
	case float64:
		if p.Range != nil {
			return min(max(given, p.Range.Min), p.Range.Max)
		}
	case []any:
		clamped := make([]any, len(given))
		for i, item := range given {
			clamped[i] = p.clamp(item)
		}
		return clamped
	}
	return given
}
