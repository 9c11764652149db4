package syntax

import "testing"

func FuzzParse(f *testing.F) {
	f.Add("use \"a.csgs\"\nparam w = 1.5e3 # c\nexport \"p{w + 1}\\n\" = a\n  .b(c: -1)[0] if not d else ~e")
	f.Add("fn f(a, b = {c: [i for i in 0..<2 if i > 0]}) { for j in a { b -= j; return fn(x) = x ^ 2 } }")
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := Parse("fuzzed", text); err == nil && file == nil {
			t.Error("there is neither a tree nor an error")
		}
		words, _ := Words("fuzzed", text)
		for _, word := range words {
			if word.End > len(text) {
				t.Errorf("the word %v ends beyond the text", word)
			}
		}
	})
}
