package sgtty

// A Speed is a speed code.
type Speed uint8

// The speed codes. EXTA and EXTB are 19200 and 38400 baud, as in 4.3BSD.
const (
	B0 Speed = iota
	B50
	B75
	B110
	B134
	B150
	B200
	B300
	B600
	B1200
	B1800
	B2400
	B4800
	B9600
	EXTA
	EXTB
)

var bauds = [...]uint32{0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400}

// Baud returns the speed that s stands for, and whether s is a speed code.
func (s Speed) Baud() (uint32, bool) {
	if s > EXTB {
		return 0, false
	}
	return bauds[s], true
}

// SpeedOf returns the code for baud. As in 4.4BSD, a speed that has none reads
// as the highest.
func SpeedOf(baud uint32) Speed {
	for code, b := range bauds {
		if b == baud {
			return Speed(code)
		}
	}
	return EXTB
}
