package words

import (
	"fmt"

	"github.com/ttykit/ttykit/pkg/termios"
)

// flagEffects says what each flag does when it is on. The flags that are usually
// on also have a text for when they are off.
var flagEffects = [...]struct {
	flag    termios.Flags
	on, off string
}{
	{termios.PARENB, "a parity bit is sent and expected", ""},
	{termios.PARODD, "parity is odd rather than even", ""},
	{termios.CMSPAR, "parity is constant: 1 with parodd, otherwise 0", ""},
	{termios.HUPCL, "the last close drops DTR", ""},
	{termios.CSTOPB, "two stop bits are sent", ""},
	{termios.CREAD, "input is received", "the receiver is off, so no input arrives"},
	{termios.CLOCAL, "the carrier is ignored", ""},
	{termios.CRTSCTS, "RTS and CTS control the flow; output waits for CTS", ""},
	{termios.DTRFLOW, "DTR controls the flow of input", ""},
	{termios.DSRFLOW, "DSR controls the flow of output", ""},
	{termios.MDMBUF, "the carrier controls the flow of output", ""},
	{termios.NORTSDTR, "opening does not raise RTS and DTR", ""},

	{termios.IGNBRK, "BREAK is ignored", ""},
	{termios.BRKINT, "BREAK interrupts", "BREAK does not interrupt"},
	{termios.IGNPAR, "characters with bad parity are dropped", ""},
	{termios.PARMRK, "bad characters are marked, and byte 255 is doubled", ""},
	{termios.INPCK, "parity is checked", ""},
	{termios.ISTRIP, "input loses its eighth bit, which breaks UTF-8", ""},
	{termios.INLCR, "a typed NL becomes CR", ""},
	{termios.IGNCR, "a typed CR is dropped, so Return does nothing", ""},
	{termios.ICRNL, "a typed CR becomes NL", "Return gives CR and does not end a line; ^J does"},
	{termios.IXON, "the stop and start keys hold and resume output", "the stop and start keys are ordinary input"},
	{termios.IXOFF, "stop and start are sent when input piles up", ""},
	{termios.IUCLC, "typed capitals become small letters", ""},
	{termios.IXANY, "any key resumes held output", ""},
	{termios.IMAXBEL, "a full input queue rings the bell", "a full input queue does not ring the bell"},
	{termios.IUTF8, "erase removes a whole UTF-8 character", ""},

	{termios.OPOST, "output is processed", "output is sent untouched, so lines may form a staircase"},
	{termios.OLCUC, "output is raised to capitals", ""},
	{termios.OCRNL, "CR is sent as NL", ""},
	{termios.ONLCR, "NL is sent as CR NL", "NL is sent without CR, so lines may form a staircase"},
	{termios.ONOCR, "CR is not sent in column 0", ""},
	{termios.ONLRET, "NL is taken to return the carriage", ""},
	{termios.OFILL, "delays are fill characters rather than pauses", ""},
	{termios.OFDEL, "the fill character is DEL rather than NUL", ""},
	{termios.ONOEOT, "^D is left out of output", ""},
	{termios.TILDE, "~ is sent as `, for Hazeltine terminals", ""},

	{termios.ISIG, "the intr, quit and susp keys send signals", "the intr, quit and susp keys are ordinary input"},
	{termios.ICANON, "input is edited and read in lines", "keys reach the program at once, with no erase, kill or end of file"},
	{termios.IEXTEN, "the keys beyond POSIX work", "werase, lnext and rprnt are ordinary input"},
	{termios.ECHO, "what is typed is shown", "what is typed is not shown"},
	{termios.ECHOE, "erase wipes the character from the screen", "erased characters stay on the screen"},
	{termios.ECHOK, "kill is followed by a new line", "kill is not followed by a new line"},
	{termios.ECHONL, "NL is shown even without echo", ""},
	{termios.NOFLSH, "a signal key does not discard input and output", ""},
	{termios.XCASE, "a backslash marks capitals on an upper-case terminal", ""},
	{termios.TOSTOP, "a background job stops when it writes", ""},
	{termios.ECHOPRT, `erased characters are printed between \ and /`, ""},
	{termios.ECHOCTL, "control characters are shown as ^X", "control characters are echoed as they are"},
	{termios.ECHOKE, "kill wipes the line from the screen", "a killed line stays on the screen"},
	{termios.FLUSHO, "output is being discarded", ""},
	{termios.EXTPROC, "editing and echo are left to the far end of the pty", ""},
	{termios.PENDIN, "pending input is typed again", ""},
	{termios.ALTWERASE, "word erase stops at punctuation", ""},
	{termios.NOKERNINFO, "the status key prints nothing", ""},
	{termios.ECHOBS, "without echoe, erase is shown as a backspace", ""},
}

// Describe says what one flag does when it is on, or off. It returns "" if there
// is no text for that state.
func Describe(flag termios.Flags, on bool) string {
	for _, effect := range flagEffects {
		if effect.flag == flag && on {
			return effect.on
		} else if effect.flag == flag {
			return effect.off
		}
	}
	return ""
}

// DescribeControl says what a special character does.
func DescribeControl(c termios.Control) string {
	return [...]string{
		termios.VINTR: "interrupts the job", termios.VQUIT: "quits the job", termios.VERASE: "erases a character",
		termios.VKILL: "erases the line", termios.VEOF: "gives end of file", termios.VEOL: "ends a line",
		termios.VEOL2: "ends a line too", termios.VSWTCH: "switches shell layers", termios.VSTART: "resumes output",
		termios.VSTOP: "holds output", termios.VSUSP: "suspends the job", termios.VDSUSP: "suspends the job when it is read",
		termios.VREPRINT: "retypes the line", termios.VWERASE: "erases a word", termios.VLNEXT: "quotes the next key",
		termios.VDISCARD: "turns the discarding of output on and off", termios.VSTATUS: "reports on the job",
		termios.VERASE2: "erases a character too",
	}[c]
}

// DescribeDelay says what one style of a delay does.
func DescribeDelay(d termios.Delay, style uint8) string {
	motion := [...]string{
		termios.NLDLY: "new line", termios.CRDLY: "carriage return", termios.TABDLY: "tab",
		termios.BSDLY: "backspace", termios.VTDLY: "vertical tab", termios.FFDLY: "form feed",
	}[d]
	switch {
	case style == 0:
		return "no pause after a " + motion
	case d == termios.TABDLY && style == termios.XTABS:
		return "tabs are sent as spaces"
	}
	return fmt.Sprintf("a pause of style %d after a %s", style, motion)
}
