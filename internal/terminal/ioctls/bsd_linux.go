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

	bsdTermios, r := structure{bsdTermiosSize, getBSDTermios, setBSDTermios}, structureRequests{
		getName: "TIOCGETA", setName: "TIOCSETA", old: true,
		get: uint32(sgtty.TIOCGETA), now: uint32(sgtty.TIOCSETA), drain: uint32(sgtty.TIOCSETAW), flush: uint32(sgtty.TIOCSETAF),
	}
	t.addStructure(bsdTermios, r)
	r.get, r.now, r.drain, r.flush = spare(r.get), spare(r.now), spare(r.drain), spare(r.flush)
	t.addStructure(bsdTermios, r)
	t.addOld(0x80047460, Request{Name: "TIOCEXT", In: intSize, show: showNumber, do: action(setExternal)})
	// Linux's ptys have neither mode. This is what BSD says on any other terminal.
	t.addOld(0x80047466, Request{Name: "TIOCUCNTL", do: refuse(unix.ENOTTY)})
	t.addOld(0x80047469, Request{Name: "TIOCREMOTE", do: refuse(unix.ENOTTY)})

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

func getBSDTermios(d Device) ([]byte, error) { return d.Modes().bsdTermios().MarshalBinary() }

func setBSDTermios(d Device, data []byte) error {
	var next termios.BSD
	if err := next.UnmarshalBinary(data); err != nil {
		return err
	}
	if int32(next.Ispeed) < 0 || int32(next.Ospeed) < 0 {
		return unix.EINVAL
	}
	d.Modes().setBSDTermios(next)
	return nil
}

func onlyDiscipline0(otherwise error) Request {
	return Request{Name: "TIOCSETD", In: intSize, Changes: true, show: showNumber, do: action(func(_ Device, arg Argument) error {
		if arg.int() != 0 {
			return otherwise
		}
		return nil
	})}
}
