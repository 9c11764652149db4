package model

import (
	"reflect"
	"strings"
	"testing"
)

func paramsIn(text string) (map[string]any, error) {
	options := Options{ParamFiles: []string{"set.json"}}
	options.ReadFile = func(string) ([]byte, error) { return []byte(text), nil }
	return options.allParams(false)
}

func TestParamsHoweverSaved(t *testing.T) {
	const clean = "{\n \"höhe\": 8e1,\n \"on\": true, \"m\": \"é\"\n}\n"
	latin := strings.NewReplacer("ö", "\xF6", "é", "\xE9").Replace(clean)
	for name, text := range map[string]string{
		"clean":        clean,
		"mark":         "\uFEFF" + clean,
		"CR LF":        strings.ReplaceAll(clean, "\n", "\r\n"),
		"no-break":     strings.ReplaceAll(clean, " ", "\u00A0"),
		"decomposed":   strings.ReplaceAll(clean, "ö", "o\u0308"),
		"Windows-1252": latin,
		"UTF-16":       "\xFF\xFE" + strings.Join(strings.Split(latin, ""), "\x00") + "\x00",
	} {
		if got, err := paramsIn(text); err != nil || !reflect.DeepEqual(got, map[string]any{"höhe": 80.0, "on": true, "m": "é"}) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestFaultyParams(t *testing.T) {
	for text, want := range map[string]string{
		"":                  "set.json: this is not a JSON object",
		"[1]":               "set.json: this is not a JSON object",
		"{\n\"a\": 1,5}":    "set.json:2:8: this is not valid JSON",
		`{"a": 1} {"a": 2}`: "set.json:1:10: this is not valid JSON",
		`{"a": 1`:           "set.json:1:7: this is not valid JSON",
		`{"a": 1, "a": 2}`:  "set.json:1:12: a is set twice",
		`{"a": [1]}`:        "set.json:1:7: a must be a finite number, true, false or a string",
		`{"a": null}`:       "set.json:1:10: a must be",
		`{"a": 1e999}`:      "a must be a finite number",
	} {
		if _, err := paramsIn(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParams(f *testing.F) {
	f.Add(`{"width": 8e1, "vents": true, "screw": "m\u0033"}`)
	f.Add("\xff\xfe{\x00}\x00")
	f.Add(`{"a": [null], "a": 1e999}`)
	f.Fuzz(func(t *testing.T, text string) {
		params, _ := paramsIn(text)
		for name, given := range params {
			switch given.(type) {
			case float64, bool, string:
			default:
				t.Errorf("%s is a %T", name, given)
			}
		}
	})
}
