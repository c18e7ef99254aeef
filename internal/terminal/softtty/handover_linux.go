package softtty

import (
	"errors"
	"io"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// glanceWait bounds the wait for a program that may never sleep on its terminal to reach a
	// delayed suspend. It is then given what follows, and suspended when it has read that.
	glanceWait = time.Second
	// flushWait bounds the wait for a flush that was left to the kernel.
	flushWait = time.Second
)

// A handover gives the discipline's input to the program.
//
// The pty's queue holds a copy of what the program's next read should return,
// and never more, since under EXTPROC a read takes all there is. The bytes stay
// in the discipline until the program has read them, so limits, flushes and
// changes of mode apply to them as to the rest.
type handover struct {
	ldisc   *ldisc.Discipline
	host    *pty.Host
	pipe    *outer.Keyboard // nil unless the input can end
	lookout *pty.Lookout    // for a read that reaches the delayed-suspend character, or the end
	now     func() time.Time
	rawEnd  *pty.RawEnd
	// endingReads says that rawEnd has decided on that, under the present settings.
	endingReads bool
	// kernelMin is the largest MIN that is left to the kernel.
	kernelMin uint8

	inPty    int          // how many bytes are in the pty
	isEOF    bool         // they are one end of file
	lastByte termios.Char // ends them, or those about to go in
	// appended says that some were added to others, and may still be on their way. The
	// kernel can be made to wait for bytes only while the queue is empty.
	appended  bool
	record    typingRecord
	streaming streaming

	readsReady  int16
	readAt      time.Time // when the program last read
	unreadSince time.Time // when it was first offered something after that, or zero
	timerEnds   time.Time // when TIME lets the ready bytes go, or zero
	flushDue    time.Time // until then nothing is handed over, unless it is zero
	closed      bool      // nobody is left to read
	suspendOwed bool      // a delayed suspend has been passed over

	scratch [pty.LineSize]byte
}

func newHandover(d *ldisc.Discipline, c core, far farEnd, traits traits) *handover {
	lookout := c.host.NewLookout(c.now)
	h := &handover{
		ldisc: d, host: c.host, pipe: far.pipe, lookout: lookout, now: c.now, rawEnd: lookout.NewRawEnd(),
		streaming: streaming{allowed: far.isSerial && !far.line.TakesTime()},
	}
	if far.pipe == nil { // only a canonical read can end in end of file, as a pipe must in any mode
		h.kernelMin = traits.kernelMin
	}
	return h
}

func (h *handover) inputHasEnded() bool { return h.pipe != nil && h.pipe.Ended() }

// A delivery is what should go into the pty next.
type delivery struct {
	data []byte // valid until the discipline changes
	eof  bool
}

func (d delivery) isDue() bool { return d.eof || len(d.data) > 0 }

func (h *handover) watch(set *poll.Set) {
	if h.inPty > 0 || (h.streaming.unread && !h.streaming.isOn()) {
		h.host.WatchReads(set, &h.readsReady)
	}
	h.watchStream(set)
	set.Until(h.timerEnds)
	set.Until(h.flushDue)
	h.lookout.Watch(set)
}

// hasReadable reports whether a read would find something in the discipline.
func (h *handover) hasReadable() bool {
	_, err := h.ldisc.Peek()
	return !errors.Is(err, ldisc.ErrWouldBlock)
}

// hasSeenReader reports whether the program has read, or sleeps in a read now.
func (h *handover) hasSeenReader() bool { return !h.readAt.IsZero() || h.host.HasSleepingReader() }

// hasUnread reports whether a read would find something there or in the pty.
func (h *handover) hasUnread() bool { return h.hasReadable() || h.streaming.unread }

// next returns what is to be given to the program now.
func (h *handover) next() delivery {
	h.timerEnds = time.Time{}
	if h.closed || h.streaming.unread || h.now().Before(h.flushDue) {
		return delivery{}
	}
	h.flushDue = time.Time{}
	ready, err := h.ldisc.Peek()
	if len(ready) == 0 && errors.Is(err, ldisc.ErrDelayedSuspend) {
		if passed := h.passSuspend(); !passed {
			return delivery{}
		}
		return h.next()
	}
	inputEnded := errors.Is(err, ldisc.ErrWouldBlock) && h.inputHasEnded()
	if inputEnded && h.inPty == 0 && !h.mayEndRead() {
		return delivery{}
	}
	h.lookout.Reset()
	ready = ready[:min(len(ready), h.mostInPty())]
	atEnd := errors.Is(err, io.EOF) || inputEnded
	switch {
	case h.isEOF:
		return delivery{}
	case h.inPty == 0 && atEnd:
		h.lastByte = termios.Disabled
		return delivery{eof: true}
	case len(ready) <= h.inPty || h.awaitsMin():
		return delivery{}
	}
	h.lastByte = termios.CharOf(ready[len(ready)-1])
	return delivery{data: ready[h.inPty:]}
}

// mayEndRead reports whether the end of piped input may be shown by a read that returns
// nothing. If the program expects a key instead, it has that typed.
func (h *handover) mayEndRead() bool {
	s := h.ldisc.Settings()
	if s.Flags.Has(termios.ICANON) || s.Min == 0 || h.endingReads {
		return true
	}
	verdict := h.rawEnd.Decide(h.rawEnd.Look())
	if verdict == pty.SendKey {
		h.pipe.PutBack([]byte{pty.EndKey(s)})
		h.timerEnds = h.now()
	}
	h.endingReads = verdict == pty.EndRead
	return h.endingReads
}

// mostInPty returns how much the pty's queue can hold.
func (h *handover) mostInPty() int {
	if h.ldisc.Settings().Flags.Has(termios.ICANON) {
		return pty.LineSize
	}
	return pty.QueueSize
}

// give writes a delivery to the pty. For an end of file it relies on the kernel, which
// turns a read of the lone VEOF into one of no bytes.
func (h *handover) give(d delivery, m *mirror) error {
	s := m.real
	if d.eof && s.Flags.Has(termios.ICANON) { // otherwise MIN is 0, and reads return nothing as it is
		eof, _ := s.Chars[termios.VEOF].Byte()
		d.data = []byte{eof}
	}
	if len(d.data) == 0 {
		return nil
	}
	if h.unreadSince.IsZero() {
		h.unreadSince = h.now()
	}
	write := h.host.Write
	// WriteLine changes the pty's settings for a moment. A program that sees those is
	// spared that, unless the line would not fit otherwise.
	mayChange := !m.exposed() || len(d.data) == pty.LineSize
	if h.inPty == 0 && h.ldisc.Settings().Flags.Has(termios.ICANON) && mayChange {
		write = h.host.WriteLine
	}
	n, err := write(d.data)
	h.appended = h.inPty > 0
	h.inPty += n
	h.isEOF = d.eof && n > 0
	return err
}

// appliesMin reports whether MIN and TIME cannot be left to the kernel.
func (h *handover) appliesMin(s termios.Settings) bool { return s.Min > h.kernelMin }

// awaitsMin reports whether MIN and TIME hold the ready bytes back. We cannot see a
// read begin, so it is taken to begin when the one before it ends.
func (h *handover) awaitsMin() bool {
	if !h.appliesMin(h.ldisc.Settings()) || h.inPty > 0 || h.inputHasEnded() {
		return false
	}
	var err error
	_, h.timerEnds, err = h.ldisc.TimedPeek(pty.QueueSize, h.readAt, h.now())
	return errors.Is(err, ldisc.ErrWouldBlock)
}

// passSuspend is called with a delayed suspend at the head of the queue, and reports whether it
// has removed that.
func (h *handover) passSuspend() bool {
	waits := h.lookout.Look() != pty.Nobody
	if !waits && !h.mayOnlyGlance() {
		return false
	}
	h.takeSuspend()
	if waits {
		h.suspendJob()
	}
	return true
}

// mayOnlyGlance reports whether input is being kept from a program that may never wait for it.
func (h *handover) mayOnlyGlance() bool {
	takesKeys := !h.ldisc.Settings().Flags.Has(termios.ICANON)
	return h.ldisc.InputQueued() > 1 && h.lookout.Waited() > glanceWait && (takesKeys || h.lookout.SeesNonBlocking())
}

func (h *handover) takeSuspend() {
	_, _ = h.ldisc.Read(h.scratch[:])
	h.record.invalidate()
	h.suspendOwed = true
}

func (h *handover) suspendJob() {
	h.suspendOwed = false
	h.host.Signal(unix.SIGTSTP)
}

// noteReads learns whether the program has read what it was handed.
func (h *handover) noteReads() {
	if h.readsReady != 0 && h.inPty > 0 && h.host.Empty() {
		h.removeRead(h.inPty)
	}
	h.readsReady = 0
	h.noteStreamRead()
}

// takeBack empties the pty's queue and keeps what the program has not read.
func (h *handover) takeBack() {
	if h.inPty > 0 {
		h.removeRead(h.inPty - h.host.TakeBack())
	}
}

// removeRead is called when the pty's queue is empty, and removes from the discipline the
// bytes that the program has read.
func (h *handover) removeRead(read int) {
	wasEOF := h.isEOF
	h.inPty, h.isEOF = 0, false
	if read <= 0 {
		return
	}
	if wasEOF {
		h.record.invalidate()
	}
	h.record.noteRead(read, h.ldisc.InputQueued())
	h.readAt, h.unreadSince = h.now(), time.Time{}
	ready, err := h.ldisc.Peek()
	reachedSuspend := read == len(ready) && errors.Is(err, ldisc.ErrDelayedSuspend)
	_, _ = h.ldisc.Read(h.scratch[:read])
	if reachedSuspend {
		h.takeSuspend()
	}
	if h.suspendOwed {
		h.suspendJob()
	}
}

// queued returns how many bytes the program could read.
func (h *handover) queued() int {
	if h.streaming.unread {
		h.host.AwaitInput()
		return min(pty.QueueSize, h.host.Unread()+h.ldisc.InputQueued())
	}
	if h.inPty == 0 || h.isEOF {
		return h.ldisc.InputQueued()
	}
	h.host.AwaitInput()
	unread := h.host.Unread()
	if h.appended && unread < h.inPty { // the rest has been read, or has yet to arrive
		h.takeBack()
		return h.ldisc.InputQueued()
	}
	h.appended = false
	return h.ldisc.InputQueued() - h.inPty + unread
}

// beforeChange takes back what other settings would make into something else.
func (h *handover) beforeChange(old, next termios.Settings) {
	h.endingReads = false
	h.refitStreaming(next)
	regroups := (old.Flags ^ next.Flags).Has(termios.ICANON) || next.Flags.Has(termios.PENDIN)
	if regroups || delayedSuspendOf(old) != delayedSuspendOf(next) || h.isEOF {
		h.takeBack()
		h.unreadSince = time.Time{}
	}
}

// delayedSuspendOf returns the character at which a read under s may stop short.
func delayedSuspendOf(s termios.Settings) termios.Char {
	if !s.Flags.Has(termios.ISIG | termios.IEXTEN) {
		return termios.Disabled
	}
	return s.Chars[termios.VDSUSP]
}

// flush discards all unread input.
func (h *handover) flush() {
	h.ldisc.FlushInput()
	h.dropCopy()
}

// discardUnread is flush, and returns how many bytes the program could have read.
func (h *handover) discardUnread() int {
	h.takeBack()
	count := h.ldisc.InputQueued() + h.host.TakeBack()
	h.flush()
	return count
}

// dropCopy empties the pty's queue after the discipline's has been emptied.
func (h *handover) dropCopy() {
	h.host.TakeBack()
	h.inPty, h.isEOF, h.unreadSince, h.suspendOwed = 0, false, time.Time{}, false
	h.streaming.unread, h.streaming.unedited = false, false
	h.record.invalidate()
}

// holdUntilKernelFlush keeps the pty's queue empty until the kernel has flushed it.
func (h *handover) holdUntilKernelFlush() {
	h.takeBack()
	h.flushDue = h.now().Add(flushWait)
}

// flushIsOver reports whether the flush may have taken input that was handed over.
func (h *handover) flushIsOver() (mayHaveLost bool) {
	h.flushDue = time.Time{}
	return h.inPty > 0 && !h.isEOF
}

func (h *handover) close() {
	h.closed, h.flushDue = true, time.Time{}
	h.lookout.Reset()
}

// takeAll removes and returns all unread input, with a NUL for each end of file.
func (h *handover) takeAll() (unread []byte) {
	h.takeBack()
	h.ldisc.FinishLine()
	for h.hasReadable() {
		n, err := h.ldisc.Read(h.scratch[:])
		unread = append(unread, h.scratch[:n]...)
		if errors.Is(err, io.EOF) {
			unread = append(unread, 0)
		}
	}
	return unread
}
