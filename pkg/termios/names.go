package termios

import "slices"

// The names below are stty's, and the flags stand in the order of its reports.
// Everything that parses or prints a setting takes the name from here.

var flagNames = []struct {
	flag Flags
	name string
}{
	{PARENB, "parenb"},
	{PARODD, "parodd"},
	{CMSPAR, "cmspar"},
	{HUPCL, "hupcl"},
	{CSTOPB, "cstopb"},
	{CREAD, "cread"},
	{CLOCAL, "clocal"},
	{CRTSCTS, "crtscts"},
	{DTRFLOW, "dtrflow"},
	{DSRFLOW, "dsrflow"},
	{MDMBUF, "mdmbuf"},
	{NORTSDTR, "nortsdtr"},

	{IGNBRK, "ignbrk"},
	{BRKINT, "brkint"},
	{IGNPAR, "ignpar"},
	{PARMRK, "parmrk"},
	{INPCK, "inpck"},
	{ISTRIP, "istrip"},
	{INLCR, "inlcr"},
	{IGNCR, "igncr"},
	{ICRNL, "icrnl"},
	{IXON, "ixon"},
	{IXOFF, "ixoff"},
	{IUCLC, "iuclc"},
	{IXANY, "ixany"},
	{IMAXBEL, "imaxbel"},
	{IUTF8, "iutf8"},
	{SCANCODES, "scancodes"},

	{OPOST, "opost"},
	{OLCUC, "olcuc"},
	{OCRNL, "ocrnl"},
	{ONLCR, "onlcr"},
	{ONOCR, "onocr"},
	{ONLRET, "onlret"},
	{OFILL, "ofill"},
	{OFDEL, "ofdel"},
	{ONOEOT, "onoeot"},
	{TILDE, "tilde"},

	{ISIG, "isig"},
	{ICANON, "icanon"},
	{IEXTEN, "iexten"},
	{ECHO, "echo"},
	{ECHOE, "echoe"},
	{ECHOK, "echok"},
	{ECHONL, "echonl"},
	{NOFLSH, "noflsh"},
	{XCASE, "xcase"},
	{TOSTOP, "tostop"},
	{ECHOPRT, "echoprt"},
	{ECHOCTL, "echoctl"},
	{ECHOKE, "echoke"},
	{FLUSHO, "flusho"},
	{EXTPROC, "extproc"},
	{PENDIN, "pendin"},
	{ALTWERASE, "altwerase"},
	{NOKERNINFO, "nokerninfo"},
	{ECHOBS, "echobs"},
}

var controlNames = [numControls]string{
	VINTR:    "intr",
	VQUIT:    "quit",
	VERASE:   "erase",
	VKILL:    "kill",
	VEOF:     "eof",
	VEOL:     "eol",
	VEOL2:    "eol2",
	VSWTCH:   "swtch",
	VSTART:   "start",
	VSTOP:    "stop",
	VSUSP:    "susp",
	VDSUSP:   "dsusp",
	VREPRINT: "rprnt",
	VWERASE:  "werase",
	VLNEXT:   "lnext",
	VDISCARD: "discard",
	VSTATUS:  "status",
	VERASE2:  "erase2",
}

var delayNames = [numDelays]string{
	NLDLY: "nl", CRDLY: "cr", TABDLY: "tab", BSDLY: "bs", VTDLY: "vt", FFDLY: "ff",
}

// FlagNamed returns the flag that stty calls name, such as "echo".
func FlagNamed(name string) (Flags, bool) {
	for _, row := range flagNames {
		if row.name == name {
			return row.flag, true
		}
	}
	return 0, false
}

// ControlNamed is the reverse of [Control.String].
func ControlNamed(name string) (Control, bool) {
	i := slices.Index(controlNames[:], name)
	return Control(max(i, 0)), i >= 0
}

// DelayNamed is the reverse of [Delay.String].
func DelayNamed(name string) (Delay, bool) {
	i := slices.Index(delayNames[:], name)
	return Delay(max(i, 0)), i >= 0
}
