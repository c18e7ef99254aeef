package ioctls

import (
	"encoding/binary"
	"sync"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// addMINIX adds the requests of include/minix.
func (t table) addMINIX() {
	t.addStructure(structure{minixTermiosSize, getMINIXTermios, setMINIXTermios}, structureRequests{
		getName: "TCGETS", setName: "TCSETS", old: true,
		get: 0x40245408, now: 0x80245409, drain: 0x8024540a, flush: 0x8024540b,
	})
	t.addOld(0x40087401, Request{Name: "TIOCGETP", show: showSgttyb, get: getMINIXSgttyb})
	t.addOld(0x80087402, Request{
		Name: "TIOCSETP", In: minixSgttybSize, Order: AfterWrites, Changes: true, show: showSgttybChange, do: action(setMINIXSgttyb),
	})
}

// MINIX's struct termios has four short words, two speeds and twenty characters.
const (
	minixSpeedsAt, minixCharsAt, minixTermiosSize = 8, 16, 36

	minixMin, minixTime = 5, 7 // slots in c_cc
	minixXTABS          = 0x4
)

var minixLayout = sync.OnceValue(func() *layout {
	return &layout{
		flags: [...]map[termios.Flags]uint32{
			iflag: {
				termios.BRKINT: 0x1, termios.ICRNL: 0x2, termios.IGNBRK: 0x4, termios.IGNCR: 0x8, termios.IGNPAR: 0x10,
				termios.INLCR: 0x20, termios.INPCK: 0x40, termios.ISTRIP: 0x80, termios.IXOFF: 0x100, termios.IXON: 0x200,
				termios.PARMRK: 0x400, termios.IXANY: 0x800, termios.SCANCODES: 0x1000,
			},
			oflag: {termios.OPOST: 0x1, termios.ONLCR: 0x2, termios.ONOEOT: 0x8},
			cflag: {
				termios.CLOCAL: 0x1, termios.CREAD: 0x2, termios.CSTOPB: 0x10, termios.HUPCL: 0x20, termios.PARENB: 0x40, termios.PARODD: 0x80,
			},
			lflag: {
				termios.ECHO: 0x1, termios.ECHOE: 0x2, termios.ECHOK: 0x4, termios.ECHONL: 0x8, termios.ICANON: 0x10,
				termios.IEXTEN: 0x20, termios.ISIG: 0x40, termios.NOFLSH: 0x80, termios.TOSTOP: 0x100, termios.FLUSHO: 0x200,
			},
		},
		dataBits: 0xc,
		slots: map[termios.Control]int{
			termios.VEOF: 0, termios.VEOL: 1, termios.VERASE: 2, termios.VINTR: 3, termios.VKILL: 4, termios.VQUIT: 6, termios.VSUSP: 8,
			termios.VSTART: 9, termios.VSTOP: 10, termios.VREPRINT: 11, termios.VLNEXT: 12, termios.VDISCARD: 13,
		},
		disabled: 0xff,
	}
})

// A speed's code is V7's, shifted. Two faster ones were added later.
const (
	minixSpeedShift           = 12
	minixB57600, minixB115200 = 0x100, 0x200
)

func minixSpeedCode(baud uint32) uint32 {
	switch baud {
	case 57600:
		return minixB57600
	case 115200:
		return minixB115200
	}
	return uint32(sgtty.SpeedOf(baud)) << minixSpeedShift
}

func minixBaud(code uint32) (baud uint32, ok bool) {
	switch code {
	case minixB57600:
		return 57600, true
	case minixB115200:
		return 115200, true
	}
	baud, _ = sgtty.Speed(code >> minixSpeedShift).Baud()
	return baud, minixSpeedCode(baud) == code
}

func encodeMINIXTermios(s termios.Settings) []byte {
	var chars [minixTermiosSize - minixCharsAt]byte
	w := minixLayout().encode(s, chars[:])
	chars[minixMin], chars[minixTime] = s.Min, s.Time
	if s.Delays[termios.TABDLY] == termios.XTABS {
		w[oflag] |= minixXTABS
	}
	data := binary.NativeEndian.AppendUint32(w.encode(2), minixSpeedCode(inputSpeed(s)))
	return append(binary.NativeEndian.AppendUint32(data, minixSpeedCode(s.OutputSpeed)), chars[:]...)
}

// decodeMINIXTermios reports whether both speeds have codes that exist.
func decodeMINIXTermios(data []byte) (s termios.Settings, ok bool) {
	w, chars := readWords(data, 2), data[minixCharsAt:]
	s = minixLayout().decode(w, chars)
	s.Min, s.Time = chars[minixMin], chars[minixTime]
	if w[oflag]&minixXTABS != 0 {
		s.Delays[termios.TABDLY] = termios.XTABS
	}
	var inOK, outOK bool
	s.InputSpeed, inOK = minixBaud(binary.NativeEndian.Uint32(data[minixSpeedsAt:]))
	s.OutputSpeed, outOK = minixBaud(binary.NativeEndian.Uint32(data[minixSpeedsAt+4:]))
	return s, inOK && outOK
}

func getMINIXTermios(d Device) ([]byte, error) { return encodeMINIXTermios(d.Modes().Settings()), nil }

func setMINIXTermios(d Device, data []byte) error {
	before, _ := decodeMINIXTermios(encodeMINIXTermios(d.Modes().Settings()))
	after, ok := decodeMINIXTermios(data)
	if !ok {
		return unix.EINVAL
	}
	d.Modes().patchSpeedsAndRest(before, after, lacksDelayedSuspend)
	return nil
}
