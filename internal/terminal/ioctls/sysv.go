//go:build linux

package ioctls

import (
	"sync"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// addSystemV adds the requests of include/sysv. System V's own numbers are taken by
// Linux, so these have a direction and a size added, in BSD's manner.
func (t table) addSystemV() {
	termio := sysvFormat{wordSize: 2, charsAt: 9, size: 17, lacks: lacksExtensions}
	t.addStructure(structure{termio.size, termio.get, termio.set}, structureRequests{
		getName: "TCGETA", setName: "TCSETA", old: true,
		get: 0x40125401, now: 0x80125402, drain: 0x80125403, flush: 0x80125404,
	})
	release4 := sysvFormat{wordSize: 4, charsAt: 16, size: 35, lacks: lacksNothing}
	t.addStructure(structure{release4.size, release4.get, release4.set}, structureRequests{
		getName: "TCGETS", setName: "TCSETS", old: true,
		get: 0x4024540d, now: 0x8024540e, drain: 0x8024540f, flush: 0x80245410,
	})
}

const (
	sysvSpeed     = 0o17     // the mask in cflag of V7's speed code
	sysvExclusive = 0o100000 // XCLUDE, in cflag
	// Without ICANON, the slots of EOF and EOL hold MIN and TIME.
	sysvMin, sysvTime = 4, 5
)

var sysvLayout = sync.OnceValue(func() *layout {
	return &layout{
		flags: [...]map[termios.Flags]uint32{
			iflag: {
				termios.IGNBRK: 0o1, termios.BRKINT: 0o2, termios.IGNPAR: 0o4, termios.PARMRK: 0o10, termios.INPCK: 0o20,
				termios.ISTRIP: 0o40, termios.INLCR: 0o100, termios.IGNCR: 0o200, termios.ICRNL: 0o400, termios.IUCLC: 0o1000,
				termios.IXON: 0o2000, termios.IXANY: 0o4000, termios.IXOFF: 0o10000, termios.IMAXBEL: 0o20000,
			},
			oflag: {
				termios.OPOST: 0o1, termios.OLCUC: 0o2, termios.ONLCR: 0o4, termios.OCRNL: 0o10,
				termios.ONOCR: 0o20, termios.ONLRET: 0o40, termios.OFILL: 0o100, termios.OFDEL: 0o200,
			},
			cflag: {
				termios.CSTOPB: 0o100, termios.CREAD: 0o200, termios.PARENB: 0o400, termios.PARODD: 0o1000,
				termios.HUPCL: 0o2000, termios.CLOCAL: 0o4000, termios.CRTSCTS: 1 << 31,
			},
			lflag: {
				termios.ISIG: 0o1, termios.ICANON: 0o2, termios.XCASE: 0o4, termios.ECHO: 0o10, termios.ECHOE: 0o20,
				termios.ECHOK: 0o40, termios.ECHONL: 0o100, termios.NOFLSH: 0o200, termios.TOSTOP: 0o400, termios.ECHOCTL: 0o1000,
				termios.ECHOPRT: 0o2000, termios.ECHOKE: 0o4000, termios.FLUSHO: 0o20000, termios.PENDIN: 0o40000, termios.IEXTEN: 0o100000,
			},
		},
		delays: map[termios.Delay]uint32{
			termios.NLDLY: 0o400, termios.CRDLY: 0o3000, termios.TABDLY: 0o14000, termios.BSDLY: 0o20000, termios.VTDLY: 0o40000, termios.FFDLY: 0o100000,
		},
		dataBits: 0o60,
		slots: map[termios.Control]int{
			termios.VINTR: 0, termios.VQUIT: 1, termios.VERASE: 2, termios.VKILL: 3, termios.VEOF: sysvMin, termios.VEOL: sysvTime,
			termios.VEOL2: 6, termios.VSWTCH: 7, termios.VSTART: 8, termios.VSTOP: 9, termios.VSUSP: 10, termios.VDSUSP: 11,
			termios.VREPRINT: 12, termios.VDISCARD: 13, termios.VWERASE: 14, termios.VLNEXT: 15,
		},
	}
})

// A sysvFormat is struct termio, or Release 4's struct termios, which has wider words
// and more characters.
type sysvFormat struct {
	wordSize, charsAt, size int
	lacks                   lack
}

func (f sysvFormat) encode(s termios.Settings, exclusive bool) []byte {
	data := make([]byte, f.size)
	chars := data[f.charsAt:]
	w := sysvLayout().encode(s, chars)
	w[cflag] |= uint32(sgtty.SpeedOf(s.OutputSpeed))
	if exclusive {
		w[cflag] |= sysvExclusive
	}
	if !s.Flags.Has(termios.ICANON) {
		chars[sysvMin], chars[sysvTime] = s.Min, s.Time
	}
	copy(data, w.encode(f.wordSize))
	return data
}

// decode takes from current whichever meaning the two shared slots do not have.
func (f sysvFormat) decode(data []byte, current termios.Settings) (s termios.Settings, exclusive bool) {
	w, chars := readWords(data, f.wordSize), data[f.charsAt:]
	s = sysvLayout().decode(w, chars)
	baud, _ := sgtty.Speed(w[cflag] & sysvSpeed).Baud()
	s.SetSpeed(baud)
	s.Min, s.Time = current.Min, current.Time
	if !s.Flags.Has(termios.ICANON) {
		s.Min, s.Time = chars[sysvMin], chars[sysvTime]
		s.Chars[termios.VEOF], s.Chars[termios.VEOL] = current.Chars[termios.VEOF], current.Chars[termios.VEOL]
	}
	return s, w[cflag]&sysvExclusive != 0
}

// hiddenSlots remembers the meaning that the two shared slots did not have when a program
// saved the settings. The saved structure cannot bring that back by itself.
type hiddenSlots struct {
	// min and time are those of the last canonical settings that a program saw, if hasMin.
	min, time uint8
	hasMin    bool
	// raw is the settings, as the structure shows them, in which ICANON was last turned on.
	raw termios.Settings
}

// note is told of settings that a program may come back to.
func (h *hiddenSlots) note(s termios.Settings) {
	if s.Flags.Has(termios.ICANON) {
		h.min, h.time, h.hasMin = s.Min, s.Time, true
	}
}

// follow is told of a change from current to next. If ICANON changes, it returns next with
// the earlier values of whatever that hides.
func (h *hiddenSlots) follow(current, next termios.Settings) termios.Settings {
	h.note(current)
	switch was, is := current.Flags.Has(termios.ICANON), next.Flags.Has(termios.ICANON); {
	case is && !was:
		h.raw = current
		if h.hasMin {
			next.Min, next.Time = h.min, h.time
		}
	case was && !is:
		back := next
		back.Chars[termios.VEOF], back.Chars[termios.VEOL] = h.raw.Chars[termios.VEOF], h.raw.Chars[termios.VEOL]
		if back == h.raw {
			return back
		}
	}
	return next
}

func (f sysvFormat) get(d Device) ([]byte, error) {
	d.Modes().hidden.note(d.Modes().Settings())
	return f.encode(d.Modes().Settings(), d.Modes().exclusive), nil
}

func (f sysvFormat) set(d Device, data []byte) error {
	m := d.Modes()
	before, _ := f.decode(f.encode(m.Settings(), false), m.Settings())
	after, exclusive := f.decode(data, m.Settings())
	m.patchSpeedsAndRest(before, m.hidden.follow(before, after), f.lacks)
	if exclusive == m.exclusive {
		return nil
	}
	m.exclusive = exclusive
	return d.Kernel().SetExclusive(exclusive)
}
