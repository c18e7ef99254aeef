//go:build linux

package plaintty

import (
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/outer"
)

// A pipeFeed gives the program piped input. The pty's queue holds one portion of
// it at most, or one end of file, and the next goes in when that has been read. So
// each portion can be given the settings that carry it through unchanged.
type pipeFeed struct {
	host     *pty.Host
	keyboard *outer.Keyboard
	lookout  *pty.Lookout
	cutter   cutter
	modes    *ptyModes
	rescue   rescue
	end      endOfInput

	queued     content
	readsReady int16
	// unsure says that the queue may be empty although no read will report that.
	unsure bool
}

// content is what may still be unread in the pty's queue.
type content uint8

const (
	nothing content = iota
	text
	endOfFile
)

func newPipeFeed(p Parts, c cutter) *pipeFeed {
	lookout := p.Host.NewLookout(p.Now)
	modes := &ptyModes{host: p.Host, lookout: lookout, current: p.Settings}
	return &pipeFeed{
		host: p.Host, keyboard: p.Keyboard, lookout: lookout, cutter: c, modes: modes,
		rescue: rescue{host: p.Host, now: p.Now, everyReadStamps: pty.StampsEveryRead()},
		end:    endOfInput{host: p.Host, lookout: lookout, modes: modes, cutter: c, command: p.Command, raw: lookout.NewRawEnd()},
	}
}

func (f *pipeFeed) note(status pty.Status) { f.modes.note(status) }

func (f *pipeFeed) doubts() []string {
	if f.rescue.mayHaveLost {
		return []string{"a flush by the command may have discarded a line of piped input"}
	}
	return nil
}

func (f *pipeFeed) watch(set *poll.Set) {
	if f.queued != nothing {
		f.host.WatchReads(set, &f.readsReady)
	}
	if f.unsure {
		set.Immediately()
	}
	f.lookout.Watch(set)
	set.Until(f.rescue.recheckAt)
}

func (f *pipeFeed) pump() error {
	if err := f.checkQueue(); err != nil || f.queued != nothing {
		return err
	}
	f.lookout.Pause()
	switch {
	case f.keyboard.Ended():
		f.modes.news = 0
		return f.sendEndOfFile()
	case len(f.keyboard.Pending()) > 0:
		f.modes.news = 0
		return f.sendPortion()
	}
	return nil
}

// checkQueue learns whether what was queued has gone.
func (f *pipeFeed) checkQueue() error {
	mayHaveGone := f.readsReady != 0 || f.modes.news != 0 || f.unsure || !f.rescue.recheckAt.IsZero()
	if f.queued == nothing || !mayHaveGone {
		return nil
	}
	if f.queued == endOfFile && f.modes.news&pty.SettingsChanged != 0 {
		f.host.TakeBack() // in other modes it would read as a character
	}
	f.readsReady, f.unsure = 0, false
	f.modes.news &= pty.InputFlushed
	if !f.host.Empty() {
		f.modes.news = 0
		return nil
	}
	if f.rescue.holdsLine() {
		if err := f.modes.collectNews(); err != nil {
			return err
		}
		flushed, known := f.rescue.judge(f.modes.news&pty.InputFlushed != 0)
		if !known {
			return nil
		}
		if flushed != nil {
			f.keyboard.PutBack(flushed)
		}
	}
	f.queued = nothing
	return nil
}

func (f *pipeFeed) sendPortion() error {
	if err := f.modes.refresh(); err != nil {
		return err
	}
	p := f.cutter.cut(f.keyboard.Pending(), f.keyboard.Complete(), f.modes)
	if ready, err := f.modes.changeWhenSafe(p.needs); !ready || p.size == 0 {
		return err
	}
	f.keyboard.Take(p.size)
	f.modes.steady += p.size
	if p.resendable {
		f.rescue.remember(p.keys)
	}
	return f.writeToPty(p.keys, text)
}

// sendEndOfFile keeps one end of file in the queue, for each reader that comes.
func (f *pipeFeed) sendEndOfFile() error {
	if ready, err := f.end.prepare(); !ready {
		return err
	}
	return f.writeToPty([]byte{f.end.key()}, endOfFile)
}

// writeToPty writes into an empty queue, which has room.
func (f *pipeFeed) writeToPty(keys []byte, kind content) error {
	f.lookout.Reset()
	f.queued, f.unsure = kind, f.cutter.edits() // the editor may leave nothing to read
	for len(keys) > 0 {
		n, err := f.host.Write(keys)
		if err != nil {
			return err
		}
		keys = keys[n:]
	}
	return nil
}
