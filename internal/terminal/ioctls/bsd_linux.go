package ioctls

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	bsdTermiosSize = 44
	// 4.4BSD gave these new numbers, and has one discipline for terminals: 0.
	newGetDiscipline sgtty.Request = 0x4004741a
	newSetDiscipline sgtty.Request = 0x8004741b
)

// addBSD adds the requests about settings that came after V7.
func (t table) addBSD() {
	t.addOld(sgtty.TIOCGLTC, Request{Name: "TIOCGLTC", get: func(d Device) ([]byte, error) {
		return d.Modes().Ltchars().MarshalBinary()
	}})
	t.addOld(sgtty.TIOCSLTC, Request{Name: "TIOCSLTC", In: oldSize, Changes: true, do: action(setLtchars)})
	t.addOld(sgtty.TIOCLGET, Request{Name: "TIOCLGET", show: showLocal, get: func(d Device) ([]byte, error) {
		return intResult(int(d.Modes().Local()), nil)
	}})
	t.addOld(sgtty.TIOCLSET, setLocal("TIOCLSET", func(_, given sgtty.Local) sgtty.Local { return given }))
	t.addOld(sgtty.TIOCLBIS, setLocal("TIOCLBIS", func(old, given sgtty.Local) sgtty.Local { return old | given }))
	t.addOld(sgtty.TIOCLBIC, setLocal("TIOCLBIC", func(old, given sgtty.Local) sgtty.Local { return old &^ given }))

	t.addOld(sgtty.TIOCGETA, Request{Name: "TIOCGETA", get: func(d Device) ([]byte, error) {
		return d.Modes().bsdTermios().MarshalBinary()
	}})
	t.addOld(sgtty.TIOCSETA, setBSD("TIOCSETA", AfterWrites, false))
	t.addOld(sgtty.TIOCSETAW, setBSD("TIOCSETAW", AfterDrain, false))
	t.addOld(sgtty.TIOCSETAF, setBSD("TIOCSETAF", AfterDrain, true))

	t.addOld(newGetDiscipline, Request{Name: "TIOCGETD", show: showNumber, get: func(Device) ([]byte, error) {
		return intResult(0, nil)
	}})
	t.addOld(newSetDiscipline, onlyDiscipline0(unix.ENXIO))
}

func setLtchars(d Device, arg Argument) error {
	var chars sgtty.Ltchars
	if err := chars.UnmarshalBinary(arg.Data); err != nil {
		return err
	}
	d.Modes().SetLtchars(chars)
	return d.Apply(false)
}

func setLocal(name string, combine func(old, given sgtty.Local) sgtty.Local) Request {
	return Request{
		Name: name, In: intSize, Order: AfterWrites, Changes: true, show: showLocalChange,
		do: action(func(d Device, arg Argument) error {
			d.Modes().SetLocal(combine(d.Modes().Local(), sgtty.Local(arg.int())))
			return d.Apply(false)
		}),
	}
}

func setBSD(name string, order Order, flush bool) Request {
	return Request{
		Name: name, In: bsdTermiosSize, Order: order, Changes: true, show: showSettingsChange,
		do: action(func(d Device, arg Argument) error {
			var next termios.BSD
			if err := next.UnmarshalBinary(arg.Data); err != nil {
				return err
			}
			if int32(next.Ispeed) < 0 || int32(next.Ospeed) < 0 {
				return unix.EINVAL
			}
			d.Modes().setBSDTermios(next)
			return d.Apply(flush)
		}),
	}
}

func onlyDiscipline0(otherwise error) Request {
	return Request{Name: "TIOCSETD", In: intSize, Changes: true, show: showNumber, do: action(func(_ Device, arg Argument) error {
		if arg.int() != 0 {
			return otherwise
		}
		return nil
	})}
}
