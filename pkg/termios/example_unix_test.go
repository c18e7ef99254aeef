package termios_test

import (
	"bufio"
	"fmt"
	"log"
	"os"

	"github.com/ttykit/ttykit/pkg/termios"
)

// Reading a password.
func ExampleSet() {
	saved, err := termios.Get(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	silent := saved
	silent.Flags &^= termios.ECHO
	if err := termios.Set(os.Stdin, termios.Flush, silent); err != nil {
		log.Fatal(err)
	}
	password, _ := bufio.NewReader(os.Stdin).ReadString('\n')
	if err := termios.Set(os.Stdin, termios.Now, saved); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(password))
}
