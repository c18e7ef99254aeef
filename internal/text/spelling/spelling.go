// Package spelling guesses what a user meant to type.
package spelling

import "strings"

// Hint returns "; did you mean 'x'?" for the candidate nearest to typed, or ""
// if none is near.
func Hint(typed string, candidates []string) string {
	best, limit := "", min(2, (len(typed)+1)/3)
	for _, candidate := range candidates {
		if len(typed) > len(candidate)+limit {
			continue
		}
		if d := distance(strings.ToLower(typed), strings.ToLower(candidate)); d <= limit {
			best, limit = candidate, d-1
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean '" + best + "'?"
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b string) int {
	cost := make([][]int, len(a)+1)
	for i := range cost {
		cost[i] = make([]int, len(b)+1)
		for j := range cost[i] {
			switch {
			case i == 0 || j == 0:
				cost[i][j] = i + j
			case a[i-1] == b[j-1]:
				cost[i][j] = cost[i-1][j-1]
			default:
				cost[i][j] = 1 + min(cost[i-1][j], cost[i][j-1], cost[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					cost[i][j] = min(cost[i][j], 1+cost[i-2][j-2])
				}
			}
		}
	}
	return cost[len(a)][len(b)]
}
