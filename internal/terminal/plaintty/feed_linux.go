package plaintty

import (
	"bytes"
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Piped input goes in portions, each when the last has been read, and in one of
// two ways.
//
// Under EXTPROC the kernel edits and echoes nothing, whatever modes the program
// chooses, and tells us when it chooses. But a read takes all that is queued, so
// a portion is one line.
//
// That is slow. Once a program has read steadily in canonical mode, EXTPROC goes
// off and a portion is many lines, with every special byte quoted.
const (
	steadyAfter = 64 << 10
	// portionLimit leaves room in the queue for a mark that ends the portion.
	portionLimit = pty.QueueSize - 1
	// readerWait bounds the wait for a safe moment to change the pty's settings.
	readerWait = 200 * time.Millisecond
)

type feeder struct {
	typed  bool
	modes  termios.Settings // as last seen
	steady int              // bytes fed since they changed

	queued     bool // the last portion may still be unread
	readsReady int16
	lookout    pty.Lookout
	quoted     []byte

	rescue
	ending
}

func (t *Terminal) watchFeed(set *poll.Set) {
	if t.queued {
		t.host.WatchReads(set, &t.readsReady)
	}
	set.Until(t.lookout.Next)
	set.Until(t.recheckAt)
}

func (t *Terminal) feed() error {
	if t.queued {
		if err := t.awaitRead(); err != nil || t.queued {
			return err
		}
	}
	t.lookout.Next = time.Time{}
	if len(t.keyboard.Pending()) == 0 && !t.keyboard.Ended() || t.typed && !t.screen.Idle() { // echo cannot wait
		return nil
	}
	t.status = 0
	if t.keyboard.Ended() {
		return t.endInput()
	}
	if err := t.noteModes(); err != nil {
		return err
	}
	quoting := t.typed || t.steady >= steadyAfter && canQuote(t.modes)
	portion := t.nextPortion(quoting)
	if quoting && !t.typed && portion != nil && portion[len(portion)-1] != '\n' {
		// The mark that would end it reads as a NUL if the program turns to raw mode.
		quoting, t.steady = false, 0
	}
	if ready, err := t.suit(portion, quoting && portion != nil); !ready || portion == nil {
		return err
	}
	t.keyboard.Take(len(portion))
	t.steady += len(portion)
	if quoting {
		t.quoted = quote(t.quoted[:0], portion, t.modes, t.typed)
		return t.hand(t.quoted)
	}
	t.remember(portion)
	return t.hand(portion)
}

func (t *Terminal) noteModes() error {
	now, err := termios.Get(t.host.Master)
	if now != t.modes {
		t.modes, t.steady = now, 0
	}
	return err
}

func (t *Terminal) awaitRead() error {
	if t.queuedEOF && t.status&pty.SettingsChanged != 0 {
		t.host.TakeBack() // in other modes it would read as a character
	} else if t.readsReady == 0 && t.status == 0 && t.recheckAt.IsZero() {
		return nil
	}
	t.readsReady, t.status = 0, t.status&pty.InputFlushed
	if !t.host.Empty() {
		t.status = 0
		return nil
	}
	settled, err := t.rescueIfFlushed()
	t.queued, t.queuedEOF = !settled, false
	return err
}

// nextPortion returns nil if a canonical line has yet to arrive in full.
func (t *Terminal) nextPortion(quoting bool) []byte {
	data := t.keyboard.Pending()
	data = data[:min(len(data), portionLimit)]
	canonical := t.modes.Flags.Has(termios.ICANON)
	end := -1
	switch {
	case canonical && quoting:
		end = bytes.LastIndexByte(data, '\n')
	case canonical:
		end = bytes.IndexByte(data, '\n')
	case t.steady < steadyAfter && t.modes.Min <= 1: // a shell may be about to start a canonical reader
		end = bytes.IndexByte(data, '\n')
	}
	switch {
	case end >= 0:
		return data[:end+1]
	case canonical && len(data) < portionLimit && !t.keyboard.Complete() && !endsLine(data[len(data)-1], t.modes, t.typed):
		return nil
	}
	return data
}

// suit gives the pty the settings that a portion needs, and reports whether it
// has them. We cannot change one setting without writing all, so we wait until
// the program is asleep and cannot be changing them too.
func (t *Terminal) suit(portion []byte, quoting bool) (bool, error) {
	next := t.modes
	if !t.typed {
		next.Flags.Set(termios.EXTPROC, !quoting)
	}
	// Under EXTPROC this byte would pass for an end of file if it were read alone.
	eof, _ := next.Chars[termios.VEOF].Byte()
	if !quoting && next.Flags.Has(termios.ICANON) && bytes.HasSuffix(portion, []byte{eof}) {
		next.Chars[termios.VEOF] = termios.Char(eof ^ 0x80)
	}
	if portion == nil {
		eof, _ = next.Chars[termios.VEOF].Byte()
		portion = []byte{eof}
	}
	if !t.typed {
		next.Flags &^= mapsThatAlter(portion, next.Flags)
	}
	if next != t.modes {
		if t.lookout.Look(t.host) == pty.Nobody && t.lookout.Waited() < readerWait {
			return false, nil
		}
		if set, err := t.setModes(next); !set {
			return false, err
		}
	}
	return true, nil
}

// mapsThatAlter returns those of the flags that would change p even under EXTPROC.
func mapsThatAlter(p []byte, flags termios.Flags) (maps termios.Flags) {
	flags &= termios.ISTRIP | termios.IUCLC
	for i := 0; flags != 0 && i < len(p); i++ {
		if c := p[i]; c >= 0x80 {
			return flags
		} else if 'A' <= c && c <= 'Z' {
			maps = flags & termios.IUCLC
		}
	}
	return maps
}

// setModes gives up, and has the loop come round again, if the program has just
// changed the settings itself.
func (t *Terminal) setModes(next termios.Settings) (bool, error) {
	linux, err := termios.GetLinux(t.host.Master)
	if err != nil || termios.FromLinux(&linux) != t.modes {
		t.lookout.Next = time.Now()
		return false, err
	}
	termios.ToLinux(next, &linux)
	t.modes = next
	if err := termios.SetLinux(t.host.Master, termios.Now, &linux); err != nil {
		return false, err
	}
	restless := t.restless
	_, err = t.readMaster(0) // the news of our own change
	t.status, t.restless = 0, restless
	return err == nil, err
}

// hand writes into an empty queue, which has room.
func (t *Terminal) hand(p []byte) error {
	t.lookout.Reset()
	t.queued = true
	for len(p) > 0 {
		n, err := t.host.Write(p)
		if err != nil {
			return err
		}
		p = p[n:]
	}
	if t.typed { // perhaps none of it can be read
		t.recheckAt = time.Now()
	}
	return nil
}
