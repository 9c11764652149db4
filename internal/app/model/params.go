package model

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"csg/internal/base/diag"
	"csg/internal/base/fileio"
	"csg/internal/openscad/customizer"
)

const paramsHint = `a params file is one flat JSON object, such as {"width": 80, "vents": true, "screw": "m3"}`

// ParamName normalises a name that was typed outside a script, as the lexer does for
// names within one.
func ParamName(typed string) string { return norm.NFC.String(strings.TrimSpace(typed)) }

// allParams merges the params of the files, in order, and then those given directly. A
// later value overrides an earlier one.
func (o Options) allParams(forSource bool) (map[string]any, error) {
	all, hasSets := map[string]any{}, false
	for _, path := range o.ParamFiles {
		data, err := o.ReadFile(path)
		if err != nil {
			return nil, diag.Unreadable(path, err)
		}
		file := paramsFile{path, strings.ReplaceAll(fileio.DecodeText(data), "\u00A0", " "), forSource}
		params, err := file.parseSet(o.ParamSet)
		if hasSets = hasSets || params != nil; params == nil && err == nil {
			params, err = file.parse()
		}
		if err != nil {
			return nil, err
		}
		maps.Copy(all, params)
	}
	if o.ParamSet != "" && !hasSets {
		return nil, diag.Diagnostic{Message: fmt.Sprintf("cannot find the set %q: no params file has parameterSets", o.ParamSet), Hint: "give the Customizer's JSON file with -p"}
	}
	maps.Copy(all, o.Params)
	return all, nil
}

type paramsFile struct {
	path, text string
	forSource  bool // the model is OpenSCAD source
}

// parseSet returns a set of a Customizer's file, or nil for another kind of file. A file's
// only set needs no name.
func (f paramsFile) parseSet(name string) (map[string]any, error) {
	sets, err := customizer.ParseSets(f.text)
	if err != nil {
		return nil, diag.InFile(f.path, err.Error(), "")
	} else if sets == nil {
		return nil, nil
	}
	names := slices.Sorted(maps.Keys(sets))
	i := slices.IndexFunc(names, func(known string) bool { return ParamName(known) == ParamName(name) })
	switch {
	case name == "" && len(names) > 1:
		return nil, diag.InFile(f.path, "it has several sets: "+strings.Join(names, ", "), "choose one with -P")
	case name == "":
		i = 0
	case i < 0:
		return nil, diag.InFile(f.path, fmt.Sprintf("unknown set %s; the file has %s", name, strings.Join(names, ", ")), diag.DidYouMean(name, names))
	}
	params := map[string]any{}
	for key, saved := range sets[names[i]] {
		if params[key] = saved; !f.forSource {
			params[key] = string(saved)
		}
	}
	return params, nil
}

// parse reads pair by pair, since a map would hide a name that comes twice.
func (f paramsFile) parse() (map[string]any, error) {
	if err := json.Unmarshal([]byte(f.text), new(json.RawMessage)); err != nil {
		return nil, f.syntaxFault(err)
	}
	decoder := json.NewDecoder(strings.NewReader(f.text))
	if start, err := decoder.Token(); err != nil || start != json.Delim('{') {
		return nil, diag.InFile(f.path, "this is not a JSON object", paramsHint)
	}
	params := map[string]any{}
	for decoder.More() {
		if err := f.readPair(decoder, params); err != nil {
			return nil, f.fault(int(decoder.InputOffset()), err.Error())
		}
	}
	return params, nil
}

func (f paramsFile) readPair(decoder *json.Decoder, params map[string]any) error {
	key, err := decoder.Token()
	if err != nil {
		return err
	}
	name := ParamName(fmt.Sprint(key))
	if _, taken := params[name]; taken {
		return fmt.Errorf("%s is set twice", name)
	}
	if f.forSource { // whose variables hold lists and undef too
		var given any
		err = decoder.Decode(&given)
		params[name] = given
		return err
	}
	given, err := decoder.Token()
	if _, nested := given.(json.Delim); err != nil || nested || given == nil {
		return fmt.Errorf("%s must be a finite number, true, false or a string", name)
	}
	params[name] = given
	return nil
}

func (f paramsFile) syntaxFault(err error) error {
	e, ok := errors.AsType[*json.SyntaxError](err)
	if !ok || strings.TrimSpace(f.text) == "" {
		return diag.InFile(f.path, "this is not a JSON object", paramsHint)
	}
	return f.fault(int(e.Offset), "this is not valid JSON: "+e.Error())
}

// fault points at the last of the bytes that were read.
func (f paramsFile) fault(read int, message string) error {
	at := max(0, min(read, len(f.text))-1)
	return diag.Diagnostic{Place: diag.At(f.path, f.text, at, at+1), Message: message, Hint: paramsHint}
}
