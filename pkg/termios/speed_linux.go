package termios

import "golang.org/x/sys/unix"

// speedCodes lists the speeds that have a code in c_cflag. Any other has the
// code BOTHER and stands in c_ispeed or c_ospeed, which older programs cannot see.
var speedCodes = []struct{ baud, code uint32 }{
	{0, unix.B0}, {50, unix.B50}, {75, unix.B75}, {110, unix.B110}, {134, unix.B134},
	{150, unix.B150}, {200, unix.B200}, {300, unix.B300}, {600, unix.B600}, {1200, unix.B1200},
	{1800, unix.B1800}, {2400, unix.B2400}, {4800, unix.B4800}, {9600, unix.B9600},
	{19200, unix.B19200}, {38400, unix.B38400}, {57600, unix.B57600}, {115200, unix.B115200},
	{230400, unix.B230400}, {460800, unix.B460800}, {500000, unix.B500000}, {576000, unix.B576000},
	{921600, unix.B921600}, {1000000, unix.B1000000}, {1152000, unix.B1152000},
	{1500000, unix.B1500000}, {2000000, unix.B2000000}, {2500000, unix.B2500000},
	{3000000, unix.B3000000}, {3500000, unix.B3500000}, {4000000, unix.B4000000},
}

func speedCode(baud uint32) uint32 {
	for _, s := range speedCodes {
		if s.baud == baud {
			return s.code
		}
	}
	return unix.BOTHER
}

func speedOf(code, other uint32) uint32 {
	for _, s := range speedCodes {
		if s.code == code {
			return s.baud
		}
	}
	return other
}

func linuxSpeeds(t *unix.Termios) (in, out uint32) {
	out = speedOf(t.Cflag&unix.CBAUD, t.Ospeed)
	if code := t.Cflag & unix.CIBAUD >> unix.IBSHIFT; code != unix.B0 {
		return speedOf(code, t.Ispeed), out
	}
	return out, out
}

func setLinuxSpeeds(t *unix.Termios, in, out uint32) {
	// A speed can be encoded in several ways. An encoding that is already right stays.
	if oldIn, oldOut := linuxSpeeds(t); in == oldIn && out == oldOut {
		return
	}
	t.Cflag = t.Cflag&^(unix.CBAUD|unix.CIBAUD) | speedCode(out)
	if in != out {
		t.Cflag |= speedCode(in) << unix.IBSHIFT
	}
	t.Ispeed, t.Ospeed = in, out
}
