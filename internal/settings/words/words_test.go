//go:build linux

package words

import (
	"slices"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
)

var allDialects = []ldisc.Dialect{ldisc.Linux, ldisc.BSD, ldisc.MINIX, ldisc.V7}

// Running a word also parses the words that it stands for.
func TestEveryWordRunsAndHasHelp(t *testing.T) {
	for _, dialect := range allDialects {
		for word := range All(dialect) {
			for _, sign := range []string{"", "-"} {
				args := []string{sign + word.Name}
				if word.Value != "" {
					args = append(args, "1")
				}
				script, err := Parse(dialect, args)
				if _, _, known := find(dialect, args[0]); (err == nil) != known {
					t.Errorf("%v: %q: %v", dialect, args, err)
				}
				script.Run(new(State))
			}
			if word.Help == "" || !slices.Contains(Groups[:], word.Group) {
				t.Errorf("%s has no place in the help", word.Name)
			}
		}
	}
}

func TestSplit(t *testing.T) {
	got := Split(" erase '^H'\tkill \" \" eol ' \r\n{\"rows\": 3}")
	if want := []string{"erase", "^H", "kill", " ", "eol", "'", `{"rows": 3}`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"raw erase ^H 8n1 134.5", "gfmt1:min=1:oflag=c04", `{"chars":{"eof":"M-^?"},"delays":{"nl":3}}`, "1:2:3:4:5+nl=2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, dialect := range allDialects {
			script, err := Parse(dialect, Split(text))
			if err != nil {
				continue
			}
			var state State
			state.Settings, state.Extended = dialect.Defaults(), true
			script.Run(&state)
			for _, form := range []string{state.GNU(), state.JSON(nil)} {
				again, err := Parse(dialect, []string{form})
				if err != nil {
					t.Fatal(err)
				}
				if got := again.Apply(state.Snapshot); got.Settings != state.Settings {
					t.Fatalf("%s restores %+v, want %+v", form, got.Settings, state.Settings)
				}
			}
		}
	})
}
