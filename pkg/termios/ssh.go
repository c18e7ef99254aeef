package termios

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
)

// SSHModes are the terminal modes of an SSH request for a pty, by their opcodes in RFC 4254
// and RFC 8160. They convert to and from the TerminalModes of golang.org/x/crypto/ssh.
type SSHModes map[uint8]uint32

const (
	sshEnd                        = 0
	sshVFLUSH, sshVDISCARD        = 15, 18 // two names for one key
	sshCS7, sshCS8                = 90, 91
	sshInputSpeed, sshOutputSpeed = 128, 129
	// sshFirstUndefined and the opcodes after it have no known length, and so end the list.
	sshFirstUndefined = 160

	sshDisabled = 255
)

var sshChars = [...]struct {
	control Control
	opcode  uint8
}{
	{VINTR, 1}, {VQUIT, 2}, {VERASE, 3}, {VKILL, 4}, {VEOF, 5}, {VEOL, 6}, {VEOL2, 7}, {VSTART, 8}, {VSTOP, 9},
	{VSUSP, 10}, {VDSUSP, 11}, {VREPRINT, 12}, {VWERASE, 13}, {VLNEXT, 14}, {VDISCARD, sshVFLUSH}, {VSWTCH, 16},
	{VSTATUS, 17}, {VDISCARD, sshVDISCARD},
}

var sshFlags = [...]struct {
	flag   Flags
	opcode uint8
}{
	{IGNPAR, 30}, {PARMRK, 31}, {INPCK, 32}, {ISTRIP, 33}, {INLCR, 34}, {IGNCR, 35}, {ICRNL, 36}, {IUCLC, 37},
	{IXON, 38}, {IXANY, 39}, {IXOFF, 40}, {IMAXBEL, 41}, {IUTF8, 42},
	{ISIG, 50}, {ICANON, 51}, {XCASE, 52}, {ECHO, 53}, {ECHOE, 54}, {ECHOK, 55}, {ECHONL, 56}, {NOFLSH, 57},
	{TOSTOP, 58}, {IEXTEN, 59}, {ECHOCTL, 60}, {ECHOKE, 61}, {PENDIN, 62},
	{OPOST, 70}, {OLCUC, 71}, {ONLCR, 72}, {OCRNL, 73}, {ONOCR, 74}, {ONLRET, 75},
	{PARENB, 92}, {PARODD, 93},
}

// FromSSH returns base with the changes that a client's modes ask for. Whatever they do not
// mention keeps its value, and an unknown opcode is ignored.
//
// A character of 0 is disabled, like one of 255, since that is what it means on a Linux
// client. A speed of 0 is ignored, and does not hang up.
func FromSSH(modes SSHModes, base Settings) Settings {
	s := base
	for _, c := range sshChars {
		switch value, given := modes[c.opcode]; {
		case given && value < sshDisabled:
			s.Chars[c.control] = Char(value)
		case given:
			s.Chars[c.control] = Disabled
		}
	}
	for _, f := range sshFlags {
		if value, given := modes[f.opcode]; given {
			s.Flags.Set(f.flag, value != 0)
		}
	}
	switch { // OpenSSH turns both on for eight bits
	case modes[sshCS8] != 0:
		s.DataBits = 8
	case modes[sshCS7] != 0:
		s.DataBits = 7
	}
	if baud := modes[sshOutputSpeed]; baud != 0 {
		s.SetSpeed(baud)
	}
	if baud := modes[sshInputSpeed]; baud != 0 {
		s.InputSpeed = baud
	}
	return s
}

// ToSSH returns the modes that a client sends for s. It also lists, in stty's words, what s
// has turned on and SSH has no place for, such as "cread" and "min 1". A server uses its own
// values for those.
func ToSSH(s Settings) (modes SSHModes, lost []string) {
	modes = SSHModes{
		sshCS7: oneIf(s.DataBits == 7), sshCS8: oneIf(s.DataBits == 8),
		sshInputSpeed: s.inputSpeed(), sshOutputSpeed: s.OutputSpeed,
	}
	for _, c := range sshChars {
		modes[c.opcode] = sshDisabled
		if b, ok := s.Chars[c.control].Byte(); ok && b != 0 {
			modes[c.opcode] = uint32(b)
		}
	}
	delete(modes, sshVFLUSH)
	for _, f := range sshFlags {
		modes[f.opcode] = oneIf(s.Flags.Has(f.flag))
	}
	return modes, Diff(FromSSH(modes, Settings{}), s)
}

func oneIf(on bool) uint32 {
	if on {
		return 1
	}
	return 0
}

// MarshalBinary returns the modes as a "pty-req" carries them, in order of opcode.
func (m SSHModes) MarshalBinary() (data []byte, _ error) {
	for _, opcode := range slices.Sorted(maps.Keys(m)) {
		if opcode == sshEnd || opcode >= sshFirstUndefined {
			return nil, fmt.Errorf("SSH has no terminal mode %d", opcode)
		}
		data = binary.BigEndian.AppendUint32(append(data, opcode), m[opcode])
	}
	return append(data, sshEnd), nil
}

// UnmarshalBinary is the reverse of [SSHModes.MarshalBinary]. Empty data, which OpenSSH sends
// when it has no terminal itself, gives no modes. After an error, m is unchanged.
func (m *SSHModes) UnmarshalBinary(data []byte) error {
	const size = 5
	modes := SSHModes{}
	for ; len(data) > 0 && data[0] != sshEnd && data[0] < sshFirstUndefined; data = data[size:] {
		if len(data) < size {
			return fmt.Errorf("SSH's terminal mode %d is cut short", data[0])
		}
		modes[data[0]] = binary.BigEndian.Uint32(data[1:])
	}
	*m = modes
	return nil
}
