package wire

import (
	"bytes"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Device is a real port as an [End].
type Device struct {
	*hw.Port
	// Change has the port's settings changed by edit, and returns them.
	Change func(edit func(*termios.Settings)) (termios.Settings, error)
}

// Set implements [End].
func (d *Device) Set(s termios.Settings) (termios.Settings, error) {
	taken, err := d.Change(func(port *termios.Settings) {
		CopyHardware(port, s)
		// BREAK and damaged bytes are to arrive as marks: see Next.
		port.Flags = port.Flags&^(termios.IGNBRK|termios.IGNPAR|termios.IXOFF) | termios.PARMRK
		port.Flags.Set(termios.INPCK, s.Flags.Has(termios.INPCK))
	})
	if err != nil {
		return s, err
	}
	after := s
	CopyHardware(&after, taken)
	if s.InputSpeed == 0 {
		after.InputSpeed = 0
	}
	return after, nil
}

// Unsent implements [End]. It asks the UART too, where the driver lets us, since
// its FIFO is not counted.
func (d *Device) Unsent() (count int, done bool) {
	count, _ = d.OutputQueued()
	done = count == 0
	_ = sysfd.Do(d, "get status of", func(fd int) error {
		const transmitterEmpty = 1
		status, err := unix.IoctlGetUint32(fd, unix.TIOCSERGETLSR)
		done = done && (err != nil || status&transmitterEmpty != 0)
		return nil
	})
	return count, done
}

// Next implements [End] by reading the driver's marks: 377 377 is 377, 377 0 0 is
// BREAK, and 377 0 X is a damaged X.
func (d *Device) Next(p []byte) Arrival {
	switch mark := bytes.IndexByte(p, 0xff); {
	case mark > 0:
		return Arrival{Kind: Text, Data: p[:mark]}
	case mark < 0:
		return Arrival{Kind: Text, Data: p}
	case len(p) < 2, p[1] == 0 && len(p) < 3:
		return Arrival{Kind: Incomplete}
	case p[1] == 0 && p[2] == 0:
		return Arrival{Kind: Break, Size: 3}
	case p[1] == 0:
		return Arrival{Kind: Damaged, Data: p[2:3], Size: 3}
	case p[1] == 0xff:
		return Arrival{Kind: Character, Data: p[:1], Size: 2}
	}
	return Arrival{Kind: Text, Data: p[:1]} // it came before marking was turned on
}
