package termios

import (
	"encoding/binary"
	"fmt"
)

// BSD is the struct termios of 4.4BSD, FreeBSD and macOS, whose bits do not
// conflict. Speeds are in baud, and a disabled character is 0xff.
type BSD struct {
	Iflag, Oflag, Cflag, Lflag uint32
	Cc                         [20]byte
	Ispeed, Ospeed             uint32
}

const (
	bsdDisabled = 0xff
	bsdMin      = 16
	bsdTime     = 17
	bsdOXTABS   = 0x4
	bsdSize     = 44
)

var bsdLayout = layout{
	flags: []flagBit{
		{IGNBRK, iflag, 0x1}, {BRKINT, iflag, 0x2}, {IGNPAR, iflag, 0x4}, {PARMRK, iflag, 0x8},
		{INPCK, iflag, 0x10}, {ISTRIP, iflag, 0x20}, {INLCR, iflag, 0x40}, {IGNCR, iflag, 0x80},
		{ICRNL, iflag, 0x100}, {IXON, iflag, 0x200}, {IXOFF, iflag, 0x400}, {IXANY, iflag, 0x800},
		{IMAXBEL, iflag, 0x2000}, {IUTF8, iflag, 0x4000},

		{OPOST, oflag, 0x1}, {ONLCR, oflag, 0x2}, {ONOEOT, oflag, 0x8}, {OCRNL, oflag, 0x10},
		{ONOCR, oflag, 0x20}, {ONLRET, oflag, 0x40}, {OFILL, oflag, 0x80}, {OFDEL, oflag, 0x20000},

		{CSTOPB, cflag, 0x400}, {CREAD, cflag, 0x800}, {PARENB, cflag, 0x1000}, {PARODD, cflag, 0x2000},
		{HUPCL, cflag, 0x4000}, {CLOCAL, cflag, 0x8000}, {CRTSCTS, cflag, 0x30000},
		{DTRFLOW, cflag, 0x40000}, {DSRFLOW, cflag, 0x80000}, {MDMBUF, cflag, 0x100000}, {NORTSDTR, cflag, 0x200000},

		{ECHOKE, lflag, 0x1}, {ECHOE, lflag, 0x2}, {ECHOK, lflag, 0x4}, {ECHO, lflag, 0x8},
		{ECHONL, lflag, 0x10}, {ECHOPRT, lflag, 0x20}, {ECHOCTL, lflag, 0x40}, {ISIG, lflag, 0x80},
		{ICANON, lflag, 0x100}, {ALTWERASE, lflag, 0x200}, {IEXTEN, lflag, 0x400}, {EXTPROC, lflag, 0x800},
		{TOSTOP, lflag, 0x400000}, {FLUSHO, lflag, 0x800000}, {NOKERNINFO, lflag, 0x2000000},
		{PENDIN, lflag, 0x20000000}, {NOFLSH, lflag, 0x80000000},
	},
	delays: [numDelays]uint32{NLDLY: 0x300, TABDLY: 0xc00, CRDLY: 0x3000, FFDLY: 0x4000, BSDLY: 0x8000, VTDLY: 0x10000},
	size:   0x300,
}

var bsdChars = [...]struct {
	control Control
	index   int
}{
	{VEOF, 0}, {VEOL, 1}, {VEOL2, 2}, {VERASE, 3}, {VWERASE, 4}, {VKILL, 5}, {VREPRINT, 6}, {VERASE2, 7},
	{VINTR, 8}, {VQUIT, 9}, {VSUSP, 10}, {VDSUSP, 11}, {VSTART, 12}, {VSTOP, 13}, {VLNEXT, 14},
	{VDISCARD, 15}, {VSTATUS, 18},
}

// FromBSD decodes BSD's structure. Flow control by either of RTS and CTS reads
// as CRTSCTS.
func FromBSD(t *BSD) Settings {
	s := Settings{Min: t.Cc[bsdMin], Time: t.Cc[bsdTime], InputSpeed: t.Ispeed, OutputSpeed: t.Ospeed}
	bsdLayout.decode(words{t.Iflag, t.Oflag, t.Cflag, t.Lflag}, &s)
	if t.Oflag&bsdOXTABS != 0 {
		s.Delays[TABDLY] = XTABS
	}
	for _, c := range bsdChars {
		if b := t.Cc[c.index]; b != bsdDisabled {
			s.Chars[c.control] = CharOf(b)
		}
	}
	return s
}

// ToBSD encodes s into t, and lists in stty's words what BSD has no place for.
// Bits of t that the model does not know keep their values.
func ToBSD(s Settings, t *BSD) (lost []string) {
	w := bsdLayout.encode(s, words{t.Iflag, t.Oflag &^ bsdOXTABS, t.Cflag, t.Lflag})
	if s.Delays[TABDLY] == XTABS {
		w[oflag] = w[oflag]&^bsdLayout.delays[TABDLY] | bsdOXTABS
	}
	t.Iflag, t.Oflag, t.Cflag, t.Lflag = w[iflag], w[oflag], w[cflag], w[lflag]
	for _, c := range bsdChars {
		b, ok := s.Chars[c.control].Byte()
		if !ok {
			b = bsdDisabled
		}
		t.Cc[c.index] = b
	}
	t.Cc[bsdMin], t.Cc[bsdTime], t.Ispeed, t.Ospeed = s.Min, s.Time, s.inputSpeed(), s.OutputSpeed
	return Diff(FromBSD(t), s)
}

// MarshalBinary returns the 44 bytes that TIOCGETA and TIOCSETA carry on
// FreeBSD, in this machine's byte order. It never fails.
func (t BSD) MarshalBinary() (data []byte, _ error) {
	order := binary.NativeEndian
	for _, word := range (words{t.Iflag, t.Oflag, t.Cflag, t.Lflag}) {
		data = order.AppendUint32(data, word)
	}
	return order.AppendUint32(order.AppendUint32(append(data, t.Cc[:]...), t.Ispeed), t.Ospeed), nil
}

// UnmarshalBinary is the reverse of MarshalBinary.
func (t *BSD) UnmarshalBinary(data []byte) error {
	if len(data) != bsdSize {
		return fmt.Errorf("BSD's struct termios is %d bytes, not %d", bsdSize, len(data))
	}
	word := func(at int) uint32 { return binary.NativeEndian.Uint32(data[at:]) }
	*t = BSD{word(0), word(4), word(8), word(12), [20]byte(data[16:]), word(36), word(40)}
	return nil
}
