package builtin

import (
	"cmp"
	"maps"
	"slices"

	"csg/internal/base/appearance"
	"csg/internal/base/diag"
	"csg/internal/lang/std"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// UnknownName explains a name that is neither a built-in nor one of the script's own.
func UnknownName(name string, own []string) *value.Fault {
	hint := cmp.Or(syntax.ForeignWordHint(name), diag.DidYouMean(name, slices.Concat(own, sortedNames(globals))))
	if _, isColor := appearance.ParseColor(name); isColor && hint == "" {
		hint = `a colour's name is a string: "` + name + `"`
	}
	if Property(name) != nil && len(name) > 1 {
		hint = "it is a property: write " + Property(name).Usage()[0] + ", without parentheses"
	}
	if f, ok := std.Find(name); ok {
		hint = "it is in the standard library: write " + f.Use()
	}
	return value.Faultf("unknown name %s", name).WithHint(hint)
}

// UnknownProperty explains an x.name that is neither a property nor one of the fields.
func UnknownProperty(name string, isFunction bool, fields []string) *value.Fault {
	hint := cmp.Or(syntax.ForeignWordHint(name), diag.DidYouMean(name, slices.Concat(fields, sortedNames(properties))))
	if isFunction {
		hint = "it is a function: write ." + name + "()"
	}
	return value.Faultf("unknown property %s", name).WithHint(hint)
}

// Suggest returns a hint at the built-in that may be meant by a name, or "".
func Suggest(name string) string {
	return cmp.Or(syntax.ForeignWordHint(name), diag.DidYouMean(name, slices.Concat(sortedNames(globals), sortedNames(properties))))
}

func sortedNames(builtins map[string]*Builtin) []string { return slices.Sorted(maps.Keys(builtins)) }
