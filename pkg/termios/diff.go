package termios

import "fmt"

// Diff lists the settings of to that differ in from, in stty's words: "cs7",
// "-echo", "erase ^H". It is empty when the two mean the same.
func Diff(from, to Settings) []string {
	words := diffSpeeds(from, to)
	if from.DataBits != to.DataBits {
		words = append(words, fmt.Sprint("cs", to.DataBits))
	}
	for flag := range (from.Flags ^ to.Flags).All() {
		if to.Flags.Has(flag) {
			words = append(words, flag.String())
		} else {
			words = append(words, "-"+flag.String())
		}
	}
	for d, style := range to.Delays {
		if from.Delays[d] != style {
			words = append(words, fmt.Sprintf("%v%d", Delay(d), style))
		}
	}
	for c, char := range to.Chars {
		switch char {
		case from.Chars[c]:
		case Disabled:
			words = append(words, fmt.Sprint(Control(c), " undef"))
		default:
			words = append(words, fmt.Sprint(Control(c), char))
		}
	}
	if from.Min != to.Min {
		words = append(words, fmt.Sprint("min ", to.Min))
	}
	if from.Time != to.Time {
		words = append(words, fmt.Sprint("time ", to.Time))
	}
	if from.Line != to.Line {
		words = append(words, fmt.Sprint("line ", to.Line))
	}
	return words
}

func diffSpeeds(from, to Settings) (words []string) {
	in, out := from.inputSpeed() != to.inputSpeed(), from.OutputSpeed != to.OutputSpeed
	if in && out && to.inputSpeed() == to.OutputSpeed {
		return []string{fmt.Sprint(to.OutputSpeed)}
	}
	if in {
		words = append(words, fmt.Sprint("ispeed ", to.inputSpeed()))
	}
	if out {
		words = append(words, fmt.Sprint("ospeed ", to.OutputSpeed))
	}
	return words
}
