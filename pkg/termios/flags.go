package termios

import (
	"iter"
	"strings"
)

// Flags is a set of modes that are on or off. The values are this package's
// own and may change: store names, as JSON does, or a system's encoding.
type Flags uint64

// The flags, in four groups: control, input, output and local modes.
// The output modes depend on OPOST.
const (
	// Control modes.

	PARENB   Flags = 1 << iota // send and expect a parity bit
	PARODD                     // parity is odd rather than even
	CMSPAR                     // parity is a constant: 1 with PARODD, otherwise 0
	HUPCL                      // hang up at the last close
	CSTOPB                     // send two stop bits
	CREAD                      // receive
	CLOCAL                     // ignore the carrier
	CRTSCTS                    // flow control by RTS and CTS
	DTRFLOW                    // BSD: input flow control by DTR
	DSRFLOW                    // BSD: output flow control by DSR
	MDMBUF                     // BSD: output flow control by the carrier
	NORTSDTR                   // FreeBSD: opening does not raise RTS and DTR

	// Input modes.

	IGNBRK    // ignore BREAK
	BRKINT    // BREAK interrupts
	IGNPAR    // drop characters with bad parity
	PARMRK    // mark characters with bad parity
	INPCK     // check parity
	ISTRIP    // clear the eighth bit
	INLCR     // NL becomes CR
	IGNCR     // drop CR
	ICRNL     // CR becomes NL
	IXON      // obey the stop and start characters
	IXOFF     // send the stop and start characters
	IUCLC     // fold capitals to small letters
	IXANY     // any character restarts output
	IMAXBEL   // ring the bell when the queue is full
	IUTF8     // erase whole UTF-8 sequences
	SCANCODES // MINIX: a console sends key numbers

	// Output modes.

	OPOST  // process output
	OLCUC  // raise small letters to capitals
	OCRNL  // CR becomes NL
	ONLCR  // NL becomes CR NL
	ONOCR  // drop CR in column 0
	ONLRET // NL also returns the carriage
	OFILL  // delay by sending fill characters
	OFDEL  // the fill character is DEL rather than NUL
	ONOEOT // V7, BSD, MINIX: drop ^D
	TILDE  // 4.3BSD: ~ becomes ` for Hazeltine terminals

	// Local modes.

	ISIG       // the signal characters work
	ICANON     // input is edited and read in lines
	IEXTEN     // the characters beyond POSIX work
	ECHO       // echo input
	ECHOE      // erase wipes the character from the screen
	ECHOK      // kill is followed by a new line
	ECHONL     // echo NL even without ECHO
	NOFLSH     // a signal character does not empty the queues
	XCASE      // backslash escapes stand for what an upper-case terminal lacks
	TOSTOP     // a background job stops when it writes
	ECHOPRT    // erased characters are printed between \ and /
	ECHOCTL    // control characters echo as ^X
	ECHOKE     // kill wipes the line from the screen
	FLUSHO     // output is being discarded
	EXTPROC    // the other end of a pty edits the input
	PENDIN     // input is retyped at the next read or key
	ALTWERASE  // BSD: word erase stops at punctuation
	NOKERNINFO // BSD: the status character prints nothing
	ECHOBS     // 4.3BSD's CRTBS: erase echoes as a backspace
)

// Has reports whether all of want are on.
func (f Flags) Has(want Flags) bool { return f&want == want }

// Set turns which on or off.
func (f *Flags) Set(which Flags, on bool) {
	if on {
		*f |= which
	} else {
		*f &^= which
	}
}

// All yields each flag that is on, one at a time.
func (f Flags) All() iter.Seq[Flags] {
	return func(yield func(Flags) bool) {
		for _, row := range flagNames {
			if f.Has(row.flag) && !yield(row.flag) {
				return
			}
		}
	}
}

// String gives stty's names for the flags that are on, separated by spaces.
func (f Flags) String() string {
	var names []string
	for _, row := range flagNames {
		if f.Has(row.flag) {
			names = append(names, row.name)
		}
	}
	return strings.Join(names, " ")
}
