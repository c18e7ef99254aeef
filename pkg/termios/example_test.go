package termios_test

import (
	"fmt"

	"github.com/ttykit/ttykit/pkg/termios"
)

func ExampleDiff() {
	before := termios.Settings{Flags: termios.ECHO | termios.ICANON, DataBits: 8, OutputSpeed: 9600}
	after := before
	after.Flags &^= termios.ECHO
	after.Chars[termios.VERASE] = termios.CharOf('\b')
	after.OutputSpeed = 250000
	fmt.Printf("%q\n", termios.Diff(before, after))
	// Output: ["250000" "-echo" "erase ^H"]
}
