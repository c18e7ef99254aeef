package termios

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// Only Flags has a form of its own in JSON. A method on Settings would also take over the
// JSON of every struct that embeds one.

// MarshalJSON gives the names of the flags that are on, as in ["icanon","echo"].
func (f Flags) MarshalJSON() ([]byte, error) { return json.Marshal(strings.Fields(f.String())) }

// UnmarshalJSON reads a list of names, or the number that the first release wrote.
func (f *Flags) UnmarshalJSON(data []byte) error {
	if !bytes.HasPrefix(data, []byte("[")) {
		// That release's numbers are still ours, as TestStoredNumbers checks.
		if err := json.Unmarshal(data, (*uint64)(f)); err != nil {
			return fmt.Errorf(`termios: flags must be a list of names, such as ["echo"]: %w`, err)
		}
		return nil
	}
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return fmt.Errorf("termios: a flag's name must be a string: %w", err)
	}
	var all Flags
	for _, name := range names {
		flag, ok := FlagNamed(name)
		if !ok {
			return fmt.Errorf("termios: there is no flag %q", name)
		}
		all |= flag
	}
	*f = all
	return nil
}
