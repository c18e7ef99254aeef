package termios

import "golang.org/x/sys/unix"

var linuxLayout = layout{
	flags: []flagBit{
		{IGNBRK, iflag, unix.IGNBRK}, {BRKINT, iflag, unix.BRKINT}, {IGNPAR, iflag, unix.IGNPAR},
		{PARMRK, iflag, unix.PARMRK}, {INPCK, iflag, unix.INPCK}, {ISTRIP, iflag, unix.ISTRIP},
		{INLCR, iflag, unix.INLCR}, {IGNCR, iflag, unix.IGNCR}, {ICRNL, iflag, unix.ICRNL},
		{IUCLC, iflag, unix.IUCLC}, {IXON, iflag, unix.IXON}, {IXANY, iflag, unix.IXANY},
		{IXOFF, iflag, unix.IXOFF}, {IMAXBEL, iflag, unix.IMAXBEL}, {IUTF8, iflag, unix.IUTF8},

		{OPOST, oflag, unix.OPOST}, {OLCUC, oflag, unix.OLCUC}, {ONLCR, oflag, unix.ONLCR},
		{OCRNL, oflag, unix.OCRNL}, {ONOCR, oflag, unix.ONOCR}, {ONLRET, oflag, unix.ONLRET},
		{OFILL, oflag, unix.OFILL}, {OFDEL, oflag, unix.OFDEL},

		{CSTOPB, cflag, unix.CSTOPB}, {CREAD, cflag, unix.CREAD}, {PARENB, cflag, unix.PARENB},
		{PARODD, cflag, unix.PARODD}, {HUPCL, cflag, unix.HUPCL}, {CLOCAL, cflag, unix.CLOCAL},
		{CMSPAR, cflag, unix.CMSPAR}, {CRTSCTS, cflag, unix.CRTSCTS},

		{ISIG, lflag, unix.ISIG}, {ICANON, lflag, unix.ICANON}, {XCASE, lflag, unix.XCASE},
		{ECHO, lflag, unix.ECHO}, {ECHOE, lflag, unix.ECHOE}, {ECHOK, lflag, unix.ECHOK},
		{ECHONL, lflag, unix.ECHONL}, {NOFLSH, lflag, unix.NOFLSH}, {TOSTOP, lflag, unix.TOSTOP},
		{ECHOCTL, lflag, unix.ECHOCTL}, {ECHOPRT, lflag, unix.ECHOPRT}, {ECHOKE, lflag, unix.ECHOKE},
		{FLUSHO, lflag, unix.FLUSHO}, {PENDIN, lflag, unix.PENDIN}, {IEXTEN, lflag, unix.IEXTEN},
		{EXTPROC, lflag, unix.EXTPROC},
	},
	delays: [numDelays]uint32{
		NLDLY: unix.NLDLY, CRDLY: unix.CRDLY, TABDLY: unix.TABDLY,
		BSDLY: unix.BSDLY, VTDLY: unix.VTDLY, FFDLY: unix.FFDLY,
	},
	size: unix.CSIZE,
}

var linuxChars = []struct {
	control Control
	index   int
}{
	{VINTR, unix.VINTR}, {VQUIT, unix.VQUIT}, {VERASE, unix.VERASE}, {VKILL, unix.VKILL},
	{VEOF, unix.VEOF}, {VEOL, unix.VEOL}, {VEOL2, unix.VEOL2}, {VSWTCH, unix.VSWTC},
	{VSTART, unix.VSTART}, {VSTOP, unix.VSTOP}, {VSUSP, unix.VSUSP}, {VREPRINT, unix.VREPRINT},
	{VWERASE, unix.VWERASE}, {VLNEXT, unix.VLNEXT}, {VDISCARD, unix.VDISCARD},
}

// FromLinux decodes the kernel's structure.
func FromLinux(t *unix.Termios) Settings {
	s := Settings{Min: t.Cc[unix.VMIN], Time: t.Cc[unix.VTIME], Line: t.Line}
	linuxLayout.decode(words{t.Iflag, t.Oflag, t.Cflag, t.Lflag}, &s)
	for _, c := range linuxChars {
		s.Chars[c.control] = Char(t.Cc[c.index])
	}
	s.InputSpeed, s.OutputSpeed = linuxSpeeds(t)
	return s
}

// ToLinux encodes s into t, and lists in stty's words what Linux has no place
// for. Bits of t that the model does not know keep their values.
func ToLinux(s Settings, t *unix.Termios) (lost []string) {
	w := linuxLayout.encode(s, words{t.Iflag, t.Oflag, t.Cflag, t.Lflag})
	t.Iflag, t.Oflag, t.Cflag, t.Lflag = w[iflag], w[oflag], w[cflag], w[lflag]
	for _, c := range linuxChars {
		t.Cc[c.index], _ = s.Chars[c.control].Byte()
	}
	t.Cc[unix.VMIN], t.Cc[unix.VTIME], t.Line = s.Min, s.Time, s.Line
	setLinuxSpeeds(t, s.inputSpeed(), s.OutputSpeed)
	return Diff(FromLinux(t), s)
}
