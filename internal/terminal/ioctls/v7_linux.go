package ioctls

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// oldSize is the size of sgttyb, tchars and ltchars.
const oldSize = 6

func (t table) addOld(number sgtty.Request, r Request) {
	r.Old = true
	t[uint32(number)] = &r
}

func (t table) addV7() {
	both := func(number sgtty.Request, r Request) {
		t.addOld(number, r)
		t.addOld(number.V7(), r)
	}
	both(sgtty.TIOCGETP, Request{Name: "TIOCGETP", show: showSgttyb, get: func(d Device) ([]byte, error) {
		return d.Modes().Sgttyb().MarshalBinary()
	}})
	both(sgtty.TIOCSETP, setSgttyb("TIOCSETP", AfterDrain, true))
	both(sgtty.TIOCSETN, setSgttyb("TIOCSETN", AfterWrites, false))
	both(sgtty.TIOCGETC, Request{Name: "TIOCGETC", get: func(d Device) ([]byte, error) {
		return d.Modes().Tchars().MarshalBinary()
	}})
	both(sgtty.TIOCSETC, Request{Name: "TIOCSETC", In: oldSize, Changes: true, do: action(setTchars)})
	both(sgtty.TIOCGETD, Request{Name: "TIOCGETD", show: showNumber, get: func(d Device) ([]byte, error) {
		return intResult(int(d.Modes().Discipline), nil)
	}})
	both(sgtty.TIOCSETD, Request{Name: "TIOCSETD", In: intSize, Changes: true, show: showNumber, do: action(setDiscipline)})
	both(sgtty.TIOCHPCL, Request{Name: "TIOCHPCL", do: action(hangUpOnClose)})
	both(sgtty.TIOCEXCL, Request{Name: "TIOCEXCL", do: setExclusive(true)})
	both(sgtty.TIOCNXCL, Request{Name: "TIOCNXCL", do: setExclusive(false)})

	// V7 ignores this one's argument, and programs of that age pass 0 to 4.3BSD's too.
	flush := Request{Name: "TIOCFLUSH", Changes: true, show: showNumber, do: action(flushQueues)}
	t.addOld(sgtty.TIOCFLUSH.V7(), flush)
	flush.In, flush.InOptional = intSize, true
	t.addOld(sgtty.TIOCFLUSH, flush)
}

func setSgttyb(name string, order Order, flush bool) Request {
	return Request{
		Name: name, In: oldSize, Order: order, Changes: true, show: showSgttybChange,
		do: action(func(d Device, arg Argument) error {
			var p sgtty.Sgttyb
			if err := p.UnmarshalBinary(arg.Data); err != nil {
				return err
			}
			d.Modes().SetSgttyb(p)
			return d.Apply(flush)
		}),
	}
}

func setTchars(d Device, arg Argument) error {
	var chars sgtty.Tchars
	if err := chars.UnmarshalBinary(arg.Data); err != nil {
		return err
	}
	d.Modes().SetTchars(chars)
	return d.Apply(false)
}

// setDiscipline switches between 4.3BSD's two drivers, which differ as IEXTEN does.
func setDiscipline(d Device, arg Argument) error {
	next, m := sgtty.Discipline(arg.int()), d.Modes()
	if next != sgtty.OTTYDISC && next != sgtty.NTTYDISC {
		return unix.ENXIO
	}
	if next != m.Discipline {
		m.Discipline = next
		m.followDiscipline()
	}
	return d.Apply(false)
}

// followDiscipline sets IEXTEN for a discipline that has just been chosen. If that needs
// no change, then neither does the return to the other discipline, which must undo it exactly.
func (m *Modes) followDiscipline() {
	extended, s := m.Discipline == sgtty.NTTYDISC, m.cooked()
	if returning := m.keptIEXTEN; returning || s.Flags.Has(termios.IEXTEN) == extended {
		m.keptIEXTEN = !returning
		return
	}
	s.Flags.Set(termios.IEXTEN, extended)
	m.updateCooked(s)
}

func hangUpOnClose(d Device, _ Argument) error {
	patchFlag(d, termios.HUPCL, true)
	d.Modes().AskedHangUp = true
	return d.Apply(false)
}

func setExclusive(on bool) handler {
	return action(func(d Device, _ Argument) error { return d.Kernel().SetExclusive(on) })
}

func flushQueues(d Device, arg Argument) error {
	const fread, fwrite = 1, 2
	switch {
	case len(arg.Data) == 0 || arg.int() == 0 || arg.int()&(fread|fwrite) == fread|fwrite:
		return d.Flush(hw.Input | hw.Output)
	case arg.int()&fread != 0:
		return d.Flush(hw.Input)
	case arg.int()&fwrite != 0:
		return d.Flush(hw.Output)
	}
	return nil
}
