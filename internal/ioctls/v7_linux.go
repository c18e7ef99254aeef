package ioctls

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// oldSize is the size of sgttyb and tchars.
const oldSize = 6

func (t table) addV7() {
	both := func(number sgtty.Request, r Request) {
		r.Old = true
		t[uint32(number)], t[uint32(number.V7())] = &r, &r
	}
	both(sgtty.TIOCGETP, Request{Name: "TIOCGETP", Do: func(d Device, _ Argument) ([]byte, error) {
		return d.Modes().Sgttyb().MarshalBinary()
	}})
	both(sgtty.TIOCSETP, Request{Name: "TIOCSETP", In: oldSize, Order: AfterDrain, Changes: true, Do: setSgttyb(true)})
	both(sgtty.TIOCSETN, Request{Name: "TIOCSETN", In: oldSize, Order: AfterWrites, Changes: true, Do: setSgttyb(false)})
	both(sgtty.TIOCGETC, Request{Name: "TIOCGETC", Do: func(d Device, _ Argument) ([]byte, error) {
		return d.Modes().Tchars().MarshalBinary()
	}})
	both(sgtty.TIOCSETC, Request{Name: "TIOCSETC", In: oldSize, Changes: true, Do: setTchars})
	both(sgtty.TIOCGETD, Request{Name: "TIOCGETD", Do: func(Device, Argument) ([]byte, error) {
		return intResult(0, nil)
	}})
	both(sgtty.TIOCSETD, Request{Name: "TIOCSETD", In: intSize, Changes: true, Do: setDiscipline})
	both(sgtty.TIOCHPCL, Request{Name: "TIOCHPCL", Do: hangUpOnClose})
	both(sgtty.TIOCEXCL, Request{Name: "TIOCEXCL", Do: setExclusive(true)})
	both(sgtty.TIOCNXCL, Request{Name: "TIOCNXCL", Do: setExclusive(false)})

	// V7 ignores this one's argument, and programs of that age pass 0 to 4.3BSD's too.
	flush := Request{Name: "TIOCFLUSH", Changes: true, Old: true, Do: flushQueues}
	flushSome := flush
	flushSome.In, flushSome.InOptional = intSize, true
	t[uint32(sgtty.TIOCFLUSH.V7())], t[uint32(sgtty.TIOCFLUSH)] = &flush, &flushSome
}

func setSgttyb(flush bool) func(Device, Argument) ([]byte, error) {
	return func(d Device, arg Argument) ([]byte, error) {
		var p sgtty.Sgttyb
		if err := p.UnmarshalBinary(arg.Data); err != nil {
			return nil, err
		}
		d.Modes().SetSgttyb(p)
		return nil, d.Apply(flush)
	}
}

func setTchars(d Device, arg Argument) ([]byte, error) {
	var chars sgtty.Tchars
	if err := chars.UnmarshalBinary(arg.Data); err != nil {
		return nil, err
	}
	d.Modes().SetTchars(chars)
	return nil, d.Apply(false)
}

func setDiscipline(_ Device, arg Argument) ([]byte, error) {
	if arg.int() != 0 {
		return nil, unix.ENXIO
	}
	return nil, nil
}

func hangUpOnClose(d Device, _ Argument) ([]byte, error) {
	d.Modes().Patch(termios.Settings{}, termios.Settings{Flags: termios.HUPCL})
	return nil, d.Apply(false)
}

func setExclusive(on bool) func(Device, Argument) ([]byte, error) {
	return func(d Device, _ Argument) ([]byte, error) { return nil, d.SetExclusive(on) }
}

func flushQueues(d Device, arg Argument) ([]byte, error) {
	const fread, fwrite = 1, 2
	if len(arg.Data) == 0 || arg.int() == 0 {
		return nil, d.Flush(true, true)
	}
	return nil, d.Flush(arg.int()&fread != 0, arg.int()&fwrite != 0)
}
