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
	bsdSize     = 44
)

var bsdLayout = layout{
	flags: []flagBit{
		{IGNBRK, iflag, bsdIGNBRK}, {BRKINT, iflag, bsdBRKINT}, {IGNPAR, iflag, bsdIGNPAR}, {PARMRK, iflag, bsdPARMRK},
		{INPCK, iflag, bsdINPCK}, {ISTRIP, iflag, bsdISTRIP}, {INLCR, iflag, bsdINLCR}, {IGNCR, iflag, bsdIGNCR},
		{ICRNL, iflag, bsdICRNL}, {IXON, iflag, bsdIXON}, {IXOFF, iflag, bsdIXOFF}, {IXANY, iflag, bsdIXANY},
		{IMAXBEL, iflag, bsdIMAXBEL}, {IUTF8, iflag, bsdIUTF8},

		{OPOST, oflag, bsdOPOST}, {ONLCR, oflag, bsdONLCR}, {ONOEOT, oflag, bsdONOEOT}, {OCRNL, oflag, bsdOCRNL},
		{ONOCR, oflag, bsdONOCR}, {ONLRET, oflag, bsdONLRET}, {OFILL, oflag, bsdOFILL}, {OFDEL, oflag, bsdOFDEL},

		{CSTOPB, cflag, bsdCSTOPB}, {CREAD, cflag, bsdCREAD}, {PARENB, cflag, bsdPARENB}, {PARODD, cflag, bsdPARODD},
		{HUPCL, cflag, bsdHUPCL}, {CLOCAL, cflag, bsdCLOCAL}, {CRTSCTS, cflag, bsdCRTSCTS},
		{DTRFLOW, cflag, bsdDTRFLOW}, {DSRFLOW, cflag, bsdDSRFLOW}, {MDMBUF, cflag, bsdMDMBUF}, {NORTSDTR, cflag, bsdNORTSDTR},

		{ECHOKE, lflag, bsdECHOKE}, {ECHOE, lflag, bsdECHOE}, {ECHOK, lflag, bsdECHOK}, {ECHO, lflag, bsdECHO},
		{ECHONL, lflag, bsdECHONL}, {ECHOPRT, lflag, bsdECHOPRT}, {ECHOCTL, lflag, bsdECHOCTL}, {ISIG, lflag, bsdISIG},
		{ICANON, lflag, bsdICANON}, {ALTWERASE, lflag, bsdALTWERASE}, {IEXTEN, lflag, bsdIEXTEN}, {EXTPROC, lflag, bsdEXTPROC},
		{TOSTOP, lflag, bsdTOSTOP}, {FLUSHO, lflag, bsdFLUSHO}, {NOKERNINFO, lflag, bsdNOKERNINFO},
		{PENDIN, lflag, bsdPENDIN}, {NOFLSH, lflag, bsdNOFLSH},
	},
	delays: [numDelays]uint32{
		NLDLY: bsdNLDLY, TABDLY: bsdTABDLY, CRDLY: bsdCRDLY, FFDLY: bsdFFDLY, BSDLY: bsdBSDLY, VTDLY: bsdVTDLY,
	},
	size: bsdCSIZE,
}

var bsdChars = [...]struct {
	control Control
	index   int
}{
	{VEOF, bsdVEOF}, {VEOL, bsdVEOL}, {VEOL2, bsdVEOL2}, {VERASE, bsdVERASE}, {VWERASE, bsdVWERASE}, {VKILL, bsdVKILL},
	{VREPRINT, bsdVREPRINT}, {VERASE2, bsdVERASE2}, {VINTR, bsdVINTR}, {VQUIT, bsdVQUIT},
	{VSUSP, bsdVSUSP}, {VDSUSP, bsdVDSUSP}, {VSTART, bsdVSTART}, {VSTOP, bsdVSTOP},
	{VLNEXT, bsdVLNEXT}, {VDISCARD, bsdVDISCARD}, {VSTATUS, bsdVSTATUS},
}

// FromBSD decodes BSD's structure. Flow control by either of RTS and CTS reads
// as CRTSCTS.
func FromBSD(t *BSD) Settings {
	s := Settings{Min: t.Cc[bsdVMIN], Time: t.Cc[bsdVTIME], InputSpeed: t.Ispeed, OutputSpeed: t.Ospeed}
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
	t.Cc[bsdVMIN], t.Cc[bsdVTIME], t.Ispeed, t.Ospeed = s.Min, s.Time, s.inputSpeed(), s.OutputSpeed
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
