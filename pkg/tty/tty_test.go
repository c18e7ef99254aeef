package tty_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/pkg/tty"
)

var dialects = []ldisc.Dialect{ldisc.Linux, ldisc.BSD, ldisc.MINIX, ldisc.V7}

// A client is the far end of a terminal's connection.
type client struct {
	*tty.Terminal
	t      *testing.T
	keys   *io.PipeWriter
	screen *io.PipeReader
}

// withClient runs a test on synctest's clock. That also fails if a goroutine is left behind.
func withClient(t *testing.T, dialect ldisc.Dialect, test func(t *testing.T, c client)) {
	synctest.Test(t, func(t *testing.T) {
		input, keys := io.Pipe()
		screen, output := io.Pipe()
		conn := struct {
			io.Reader
			io.Writer
		}{input, output}
		c := client{tty.New(conn, dialect, dialect.Defaults()), t, keys, screen}
		test(t, c)
		_, _, _ = keys.Close(), screen.Close(), c.Close()
	})
}

func (c client) press(keys string) {
	go func() { _, _ = io.WriteString(c.keys, keys) }()
	synctest.Wait()
}

func (c client) sendAndLeave(text string) {
	_, _ = io.WriteString(c.keys, text)
	_ = c.keys.Close()
}

func (c client) ignoreScreen() { go func() { _, _ = io.Copy(io.Discard, c.screen) }() }

func (c client) sees(want string) {
	c.t.Helper()
	got := make([]byte, len(want))
	if _, err := io.ReadFull(c.screen, got); err != nil || string(got) != want {
		c.t.Errorf("saw %.200q, %v; want %.200q", got, err, want)
	}
}

func (c client) reads(want string, wantErr error) {
	c.t.Helper()
	got := make([]byte, 100)
	if n, err := c.Read(got); string(got[:n]) != want || !errors.Is(err, wantErr) {
		c.t.Errorf("read %q, %v; want %q, %v", got[:n], err, want, wantErr)
	}
}

func (c client) change(when termios.When, edit func(*termios.Settings)) {
	c.t.Helper()
	s := c.Settings()
	edit(&s)
	c.is(c.SetSettings(when, s), nil)
}

func (c client) is(err, want error) {
	c.t.Helper()
	if !errors.Is(err, want) {
		c.t.Errorf("got %v, want %v", err, want)
	}
}

func (c client) takes(want time.Duration, step func()) {
	c.t.Helper()
	began := time.Now()
	step()
	if got := time.Since(began); got != want {
		c.t.Errorf("it took %v, want %v", got, want)
	}
}

func (c client) signalled(want ldisc.Signal) {
	c.t.Helper()
	if got := <-c.Signals(); got != want {
		c.t.Errorf("got %v, want %v", got, want)
	}
}

func TestEditingAndTypedEndOfFile(t *testing.T) {
	withClient(t, ldisc.V7, func(_ *testing.T, c client) {
		c.press("helo#lo\r\x04more\r")
		c.sees("helo#lo\r\n")
		c.reads("hello\n", nil)
		c.reads("", io.EOF)
		c.reads("more\n", nil)
	})
}

func TestAPasteAndItsEndLoseNothing(t *testing.T) {
	var paste strings.Builder
	for i := range 20000 {
		fmt.Fprintln(&paste, "line", i)
	}
	text := paste.String() + "unfinished"
	for _, dialect := range dialects {
		for _, canonical := range []bool{true, false} {
			withClient(t, dialect, func(t *testing.T, c client) {
				c.change(termios.Now, func(s *termios.Settings) {
					s.Flags.Set(termios.ICANON, canonical)
					s.Flags, s.Min = s.Flags&^termios.ECHOCTL, 200
				})
				var steps sync.WaitGroup
				steps.Go(func() { c.sendAndLeave(text) })
				steps.Go(func() {
					time.Sleep(2 * time.Hour)
					c.sees(strings.ReplaceAll(text, "\n", "\r\n") + "bye")
				})
				time.Sleep(time.Hour)
				if got, err := io.ReadAll(c); string(got) != text || err != nil {
					t.Errorf("%v, canonical %v: read %d of %d bytes, %v", dialect, canonical, len(got), len(text), err)
				}
				c.reads("", io.EOF)
				fmt.Fprint(c, "bye")
				c.is(c.Close(), nil)
				steps.Wait()
			})
		}
	}
}

func TestALineThatIsLongerThanTheQueueArrivesWhole(t *testing.T) {
	for _, dialect := range dialects {
		for _, length := range []int{254, 255, 256, 257, 1023, 1024, 4094, 4095, 4096, 50000} {
			withClient(t, dialect, func(t *testing.T, c client) {
				c.ignoreScreen()
				text := "first\n" + strings.Repeat("x", length) + "\nlast\n"
				go c.sendAndLeave(text)
				if got, err := io.ReadAll(c); string(got) != text || err != nil {
					t.Errorf("%v: read %d of %d bytes, %v", dialect, len(got), len(text), err)
				}
			})
		}
	}
}

func TestAPasteAfterAStopKeyLosesNothing(t *testing.T) {
	text := strings.Repeat("123456789\n", 3000)
	for _, dialect := range dialects {
		for _, answers := range []bool{false, true} {
			withClient(t, dialect, func(t *testing.T, c client) {
				c.ignoreScreen()
				go c.sendAndLeave("\x13" + text + "\x11")
				var program io.Reader = c
				if answers {
					program = io.TeeReader(c, c)
				}
				if got, err := io.ReadAll(program); string(got) != text || err != nil {
					t.Errorf("%v: read %d of %d bytes, %v", dialect, len(got), len(text), err)
				}
			})
		}
	}
}

func TestInputEnded(t *testing.T) {
	withClient(t, ldisc.Linux, func(t *testing.T, c client) {
		c.sendAndLeave("\x04last\x16") // which ends in a ^V that quotes nothing
		synctest.Wait()
		c.reads("", io.EOF)
		if c.InputEnded() {
			t.Error("a typed end of file has ended the input")
		}
		c.reads("last", nil)
		c.reads("", io.EOF)
		if !c.InputEnded() {
			t.Error("the input goes on")
		}
	})
}

func TestMinAndTime(t *testing.T) {
	withClient(t, ldisc.Linux, func(_ *testing.T, c client) {
		raw := func(least, tenths uint8) {
			c.change(termios.Now, func(s *termios.Settings) { s.MakeRaw(); s.Min, s.Time = least, tenths })
		}
		raw(0, 0)
		c.takes(0, func() { c.reads("", os.ErrDeadlineExceeded) })
		raw(0, 5)
		c.takes(500*time.Millisecond, func() { c.reads("", os.ErrDeadlineExceeded) })
		raw(3, 2)
		time.AfterFunc(time.Second, func() { fmt.Fprint(c.keys, "a") })
		c.takes(1200*time.Millisecond, func() { c.reads("a", nil) })
		raw(3, 0)
		c.press("ab")
		time.AfterFunc(time.Minute, func() { fmt.Fprint(c.keys, "c") })
		c.takes(time.Minute, func() { c.reads("abc", nil) })
	})
}

func TestDeadlines(t *testing.T) {
	withClient(t, ldisc.Linux, func(t *testing.T, c client) {
		c.press("ab")
		time.AfterFunc(time.Second, func() { _ = c.SetDeadline(time.Now().Add(time.Second)) })
		c.takes(2*time.Second, func() { c.reads("", os.ErrDeadlineExceeded) })
		c.is(c.SetDeadline(time.Now().Add(time.Second)), nil)
		n, err := c.Write(bytes.Repeat([]byte("x"), 100000))
		if n == 0 || n > 10000 || !errors.Is(err, os.ErrDeadlineExceeded) {
			t.Error(n, err)
		}
		c.is(c.Drain(), os.ErrDeadlineExceeded)
		c.is(c.SetDeadline(time.Time{}), nil)
		c.press("c\r")
		c.reads("abc\n", nil)
		c.sees("ab" + strings.Repeat("x", n) + "c\r\n")
	})
}

func TestSignals(t *testing.T) {
	withClient(t, ldisc.BSD, func(t *testing.T, c client) {
		c.ignoreScreen()
		c.press("lost\x03a\x19b\r")
		c.signalled(ldisc.SIGINT)
		c.reads("a", nil)
		c.signalled(ldisc.SIGTSTP)
		c.reads("b\n", nil)
		c.change(termios.Now, func(s *termios.Settings) { s.Flags |= termios.BRKINT })
		c.Break()
		c.signalled(ldisc.SIGINT)

		c.press(strings.Repeat("\x1c", 100) + "kept\r")
		unplugged := errors.New("unplugged")
		c.keys.CloseWithError(unplugged)
		c.reads("kept\n", nil)
		c.reads("", unplugged)
		_, err := c.Write([]byte("x"))
		c.is(err, ldisc.ErrHangup)
		_ = c.Close()
		var got []ldisc.Signal
		for signal := range c.Signals() {
			got = append(got, signal)
		}
		if len(got) != 17 || got[0] != ldisc.SIGQUIT || got[16] != ldisc.SIGHUP {
			t.Error(got)
		}
	})
}

func TestAnInterruptGetsPastAFlood(t *testing.T) {
	withClient(t, ldisc.Linux, func(_ *testing.T, c client) {
		go func() { _, _ = c.Write(make([]byte, 1<<20)) }()
		synctest.Wait()
		c.press("\x03")
		c.signalled(ldisc.SIGINT)
	})
}

func TestAFailedWriteLosesNoInput(t *testing.T) {
	withClient(t, ldisc.Linux, func(_ *testing.T, c client) {
		_ = c.screen.Close()
		c.press("one\r")
		c.signalled(ldisc.SIGHUP)
		c.press("two\r")
		c.reads("one\n", nil)
		c.reads("two\n", nil)
		c.is(c.Close(), io.ErrClosedPipe)
	})
}

func TestStoppedOutputResumes(t *testing.T) {
	for _, resume := range []func(client){
		func(c client) { c.press("\x11") },
		func(c client) { c.press(strings.Repeat("a\r", 1000) + "\x11") },
		func(c client) { _ = c.keys.Close() },
	} {
		withClient(t, ldisc.V7, func(_ *testing.T, c client) {
			c.press("\x13")
			fmt.Fprint(c, "held")
			c.ignoreScreen()
			c.is(c.SetWriteDeadline(time.Now().Add(time.Hour)), nil)
			c.is(c.Drain(), os.ErrDeadlineExceeded)
			c.is(c.SetWriteDeadline(time.Time{}), nil)
			resume(c)
			c.is(c.Drain(), nil)
		})
	}
}

func TestDelaysAndFlush(t *testing.T) {
	withClient(t, ldisc.V7, func(t *testing.T, c client) {
		c.ignoreScreen()
		c.press("early\r")
		c.change(termios.Now, func(s *termios.Settings) { s.Delays[termios.CRDLY] = 1 })
		began := time.Now()
		fmt.Fprint(c, "a\nb\n")
		c.change(termios.Flush, func(*termios.Settings) {})
		if took := time.Since(began).Milliseconds(); took != 166 { // V7 waits for 5 ticks of 60 Hz
			t.Errorf("two returns took %d ms", took)
		}
		c.press("late\r")
		c.reads("late\n", nil)
		c.is(c.Drain(), nil)
	})
}

func TestClose(t *testing.T) {
	withClient(t, ldisc.Linux, func(_ *testing.T, c client) {
		var calls sync.WaitGroup
		calls.Go(func() { c.reads("", fs.ErrClosed) })
		calls.Go(func() {
			_, err := c.Write(make([]byte, 1<<20))
			c.is(err, fs.ErrClosed)
			c.is(c.SetWriteDeadline(time.Time{}), nil) // which must not lift Close's own limit
		})
		synctest.Wait()
		go c.takes(0, calls.Wait)
		c.takes(30*time.Second, func() { c.is(c.Close(), os.ErrDeadlineExceeded) })
		c.is(c.Close(), fs.ErrClosed)
		c.is(c.SetSettings(termios.Now, c.Settings()), fs.ErrClosed)
	})
}

func TestCloseObeysOnlyFlowControl(t *testing.T) {
	for _, dialect := range dialects {
		withClient(t, dialect, func(t *testing.T, c client) {
			fmt.Fprint(c, "good") // which waits in the connection, so that the rest stays queued
			fmt.Fprint(c, "bye")
			c.press("\x13")
			go func() {
				time.Sleep(time.Second)
				c.press("after\r\x03\x7f\x0f\x12" + strings.Repeat("x", 20000) + "\x11")
			}()
			go func() {
				c.is(c.Close(), nil)
				_ = c.screen.Close()
			}()
			if got, _ := io.ReadAll(c.screen); string(got) != "goodbye" {
				t.Errorf("%v: saw %.200q", dialect, got)
			}
		})
	}
}

func TestWritesDoNotMix(t *testing.T) {
	withClient(t, ldisc.Linux, func(t *testing.T, c client) {
		const size = 20000
		for letter := range byte(8) {
			go func() { _, _ = c.Write(bytes.Repeat([]byte{'a' + letter}, size)) }()
		}
		for range 8 {
			got := make([]byte, size)
			if _, err := io.ReadFull(c.screen, got); err != nil || bytes.Count(got, got[:1]) != size {
				t.Fatalf("%q, %v", got, err)
			}
		}
	})
}

func BenchmarkWrite(b *testing.B) {
	terminal := tty.New(struct {
		io.Reader
		io.Writer
	}{strings.NewReader(""), io.Discard}, ldisc.Linux, ldisc.Linux.Defaults())
	text := bytes.Repeat([]byte(strings.Repeat("x", 79)+"\n"), 400)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_, _ = terminal.Write(text)
	}
	_ = terminal.Close()
}
