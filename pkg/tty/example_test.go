package tty_test

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/tty"
)

func Example() {
	var screen strings.Builder
	conn := struct { // put your connection here
		io.Reader
		io.Writer
	}{strings.NewReader("helo\x7flo\rworld\r"), &screen}

	terminal := tty.New(conn, ldisc.Linux, ldisc.Linux.Defaults())
	for lines := bufio.NewScanner(terminal); lines.Scan(); {
		fmt.Println("the user typed", lines.Text())
	}
	if err := terminal.Close(); err != nil {
		log.Fatal(err)
	}

	fmt.Printf("and saw %q\n", screen.String())
	// Output:
	// the user typed hello
	// the user typed world
	// and saw "helo\b \blo\r\nworld\r\n"
}
