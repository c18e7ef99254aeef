//go:build linux || darwin || freebsd

package termios_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/ttykit/ttykit/pkg/termios"
)

// Reading a password. Echo comes back however that ends, even by ^C.
func ExampleSet() {
	password, err := readPassword()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(password), "bytes")
}

func readPassword() (password string, err error) {
	// Left to itself, a signal would end the program before it had put the settings back.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGQUIT, syscall.SIGTERM)
	defer stop()
	saved, err := termios.Get(os.Stdin)
	if err != nil {
		return "", err
	}
	silent := saved
	silent.Flags = saved.Flags&^termios.ECHO | termios.ECHONL
	silent.Chars[termios.VSUSP] = termios.Disabled // after ^Z, a shell would turn echo on
	if err := termios.Set(os.Stdin, termios.Flush, silent); err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, termios.Set(os.Stdin, termios.Now, saved)) }()

	fmt.Fprint(os.Stderr, "Password: ")
	var line string
	done := make(chan error, 1)
	go func() {
		var err error
		line, err = bufio.NewReader(os.Stdin).ReadString('\n')
		done <- err
	}()
	select {
	case err := <-done:
		return strings.TrimSuffix(line, "\n"), err
	case <-ctx.Done():
		return "", context.Cause(ctx)
	}
}
