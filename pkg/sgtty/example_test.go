package sgtty_test

import (
	"fmt"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An old program goes into RAW and back on a terminal that it cannot describe.
func ExampleView() {
	modern := termios.Settings{
		Flags:    termios.ICANON | termios.ISIG | termios.OPOST | termios.ECHO | termios.IUTF8,
		DataBits: 8, OutputSpeed: 250000, Min: 1,
	}
	view := sgtty.NewView(modern)

	saved := view.Sgttyb()
	raw := saved
	raw.Flags = raw.Flags&^sgtty.ECHO | sgtty.RAW
	view.SetSgttyb(raw)
	fmt.Println(termios.Diff(modern, view.Settings()))

	view.SetSgttyb(saved)
	fmt.Println(view.Settings() == modern)
	// Output:
	// [-opost -isig -icanon -echo]
	// true
}
