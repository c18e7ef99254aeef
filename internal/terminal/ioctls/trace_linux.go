package ioctls

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
	"strings"
	"sync"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/trap"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A decoding says what a trace shows of a request. None shows typed text.
type decoding uint8

const (
	showAnyChange      decoding = iota // in stty's words
	showSettingsChange                 // the same, for a request that sets everything
	showSgttyb
	showSgttybChange
	showLocal
	showLocalChange
	showNumber // the int that is given or got
	showValue  // the argument itself
	showLines
)

// A Trace logs calls, one to a line. A nil Trace logs nothing.
type Trace struct {
	log  *traceLog
	port string // the path of the port that the calls are on, or empty
}

type traceLog struct {
	mu  sync.Mutex
	to  io.Writer
	err error
}

// NewTrace returns a Trace that writes to log.
func NewTrace(log io.Writer) *Trace { return &Trace{log: &traceLog{to: log}} }

// OfPort returns a Trace that shares t's log, and names the port in each line.
func (t *Trace) OfPort(path string) *Trace {
	if t == nil {
		return nil
	}
	return &Trace{t.log, path}
}

// Err returns the first error in writing the log.
func (t *Trace) Err() error {
	if t == nil {
		return nil
	}
	t.log.mu.Lock()
	defer t.log.mu.Unlock()
	return t.log.err
}

// Event logs something that has happened to the port, and is no call.
func (t *Trace) Event(what string) {
	if t != nil {
		t.log.writeLine(fmt.Sprintf("%s  (%s)", what, t.port))
	}
}

func (l *traceLog) writeLine(line string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.err == nil {
		_, l.err = fmt.Fprintln(l.to, line)
	}
}

// Note logs a call with the given details.
func (t *Trace) Note(r *Request, call *trap.Call, details []string, err error) {
	if t == nil || errors.Is(err, trap.ErrRestart) || errors.Is(err, trap.ErrAlwaysRestart) || errors.Is(err, ErrNotNow) { // it is logged when it is tried again
		return
	}
	if err != nil {
		details = append(details, "=", unix.ErrnoName(trap.Errno(err)))
	}
	if unreachable := (*access.UnreachableError)(nil); errors.As(err, &unreachable) {
		details = append(details, "("+unreachable.Reason+")")
	}
	where := fmt.Sprintf("pid %d, fd %d", call.Thread, call.FD)
	if t.port != "" {
		where += ", " + t.port
	}
	t.log.writeLine(fmt.Sprintf("%s  (%s)", strings.Join(append([]string{r.Name}, details...), " "), where))
}

func (r *Request) decode(before *sgtty.View, d Device, arg Argument, result []byte) []string {
	after := d.Modes().View
	switch r.show {
	case showSgttyb:
		return decodeSgttyb(sgtty.Sgttyb{}, after.Sgttyb(), after.Settings())
	case showSgttybChange:
		return decodeSgttyb(before.Sgttyb(), after.Sgttyb(), after.Settings())
	case showLocal:
		return changedBits(localNames, 0, uint16(after.Local()))
	case showLocalChange:
		return changedBits(localNames, uint16(before.Local()), uint16(after.Local()))
	case showNumber:
		if data := string(arg.Data) + string(result); len(data) == intSize {
			return []string{fmt.Sprint(cInt([]byte(data)))}
		}
	case showValue:
		return []string{fmt.Sprint(int32(arg.Arg))}
	case showLines:
		if lines, err := d.Lines(); err == nil {
			return []string{lines.String()}
		}
	}
	return termios.Diff(before.Settings(), after.Settings())
}

// The names of the bits, from the lowest.
const (
	modeNames  = "TANDEM CBREAK LCASE ECHO CRMOD RAW ODDP EVENP"
	localNames = "LCRTBS LPRTERA LCRTERA LTILDE LMDMBUF LLITOUT LTOSTOP LFLUSHO LNOHANG LRTSCTS LCRTKIL LPASS8 LCTLECH LPENDIN LDECCTQ LNOFLSH"
)

// changedBits names the bits that came on, and then with a minus those that went off.
func changedBits(names string, before, after uint16) []string {
	var on, off []string
	for i, name := range strings.Fields(names) {
		if bit := uint16(1) << i; after&^before&bit != 0 {
			on = append(on, name)
		} else if before&^after&bit != 0 {
			off = append(off, "-"+name)
		}
	}
	return append(on, off...)
}

var delayFields = [...]struct {
	mask sgtty.Flags
	name string
}{{sgtty.NLDELAY, "NL"}, {sgtty.TBDELAY, "TAB"}, {sgtty.CRDELAY, "CR"}, {sgtty.VTDELAY, "FF"}, {sgtty.BSDELAY, "BS"}}

func decodeSgttyb(before, after sgtty.Sgttyb, s termios.Settings) []string {
	words := changedBits(modeNames, uint16(before.Flags), uint16(after.Flags))
	for _, field := range delayFields {
		switch value := after.Flags & field.mask; value {
		case before.Flags & field.mask:
		case sgtty.XTABS:
			words = append(words, "XTABS")
		default:
			words = append(words, fmt.Sprintf("%s%d", field.name, value>>bits.TrailingZeros16(uint16(field.mask))))
		}
	}
	if before.Erase != after.Erase {
		words = append(words, fmt.Sprint("erase=", s.Chars[termios.VERASE]))
	}
	if before.Kill != after.Kill {
		words = append(words, fmt.Sprint("kill=", s.Chars[termios.VKILL]))
	}
	if s.InputSpeed != 0 && s.InputSpeed != s.OutputSpeed {
		return append(words, fmt.Sprintf("%d/%d", s.InputSpeed, s.OutputSpeed))
	}
	return append(words, fmt.Sprint(s.OutputSpeed))
}
