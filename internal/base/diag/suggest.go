package diag

import "strings"

// DidYouMean returns the hint "did you mean …?" with the candidate that is
// nearest to name in spelling, or "" if none is near. The first wins a tie.
func DidYouMean(name string, candidates []string) string {
	typed := []rune(strings.ToLower(name))
	maxEdits := min((len(typed)+1)/3, 3) // one for every three letters, up to three
	best, least := "", maxEdits+1
	for _, candidate := range candidates {
		meant := []rune(strings.ToLower(candidate))
		if candidate == name || max(len(typed)-len(meant), len(meant)-len(typed)) >= least {
			continue
		}
		if d := editDistance(typed, meant); d < least {
			best, least = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "did you mean " + best + "?"
}

// editDistance counts the insertions, deletions, replacements and swaps of neighbours
// that turn a into b (the optimal string alignment distance). It compares only the
// first 64 characters, which bounds its time.
func editDistance(a, b []rune) int {
	const longest = 64
	a, b = a[:min(len(a), longest)], b[:min(len(b), longest)]
	var older, old, row [longest + 1]int
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row[0] = old, row, i+1
		for j := range b {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
