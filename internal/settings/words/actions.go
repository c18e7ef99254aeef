//go:build linux

package words

import "time"

const (
	defaultBreak    = 250 * time.Millisecond
	maxBreakMS      = 60000
	maxRS485DelayMS = 100
)

// actionWords are those that do or ask something, rather than change a setting.
func actionWords() []Word {
	command := func(name string, action Action, negatable bool, help string) Word {
		return Word{Name: name, Negatable: negatable, Group: serialGroup, Help: help, parse: func(on bool, _ string) (step, error) {
			return func(s *State) { s.Commands = append(s.Commands, Command{action, on, defaultBreak}) }, nil
		}}
	}
	query := func(name string, report Report, help string) Word {
		return Word{Name: name, Group: reportGroup, Help: help, parse: func(bool, string) (step, error) {
			return func(s *State) { s.Queries = append(s.Queries, Query{report, s.Snapshot}) }, nil
		}}
	}
	return []Word{
		command("dtr", DTR, true, "raise DTR"),
		command("rts", RTS, true, "raise RTS"),
		command("break", Break, false, "send a BREAK of 250 ms"),
		timed("breakms", Break, maxBreakMS, "send a BREAK of N ms"),
		command("excl", Exclusive, true, "forbid further opens, except root's"),
		command("rs485", RS485, true, "drive an RS-485 transceiver with RTS"),
		command("rs485rtslow", RS485RTSLow, true, "under rs485, RTS is low while sending, and not high"),
		command("rs485receive", RS485Receive, true, "under rs485, the receiver stays on while sending"),
		timed("rs485before", RS485Before, maxRS485DelayMS, "under rs485, RTS changes N ms before sending"),
		timed("rs485after", RS485After, maxRS485DelayMS, "under rs485, RTS changes back N ms after sending"),
		command("ostop", StopOutput, false, "hold output"),
		command("ostart", StartOutput, false, "resume output"),
		command("scancodes", Scancodes, true, "a virtual console sends scan codes"),
		command("iflush", FlushInput, false, "discard unread input"),
		command("oflush", FlushOutput, false, "discard unsent output"),
		command("ioflush", FlushBoth, false, "discard both"),
		command("tty", Discipline, false, "attach the ordinary line discipline"),
		command("new", Discipline, false, "same as tty"),
		command("old", Discipline, false, "same as tty"),

		query("speed", Speed, "print the speed"),
		query("size", Size, "print the rows and columns"),
		query("everything", Everything, "print all settings, as -e does"),
		query("all", Everything, "same as everything"),
		{Name: "drain", Negatable: true, Group: reportGroup, Help: "wait for output before changing settings (the default)", parse: drain},
	}
}

// timed returns a word that is followed by a number of milliseconds.
func timed(name string, action Action, most uint64, help string) Word {
	return Word{Name: name, Value: "N", Group: serialGroup, Help: help, parse: func(_ bool, value string) (step, error) {
		ms, err := parseNumber(value, most)
		return func(s *State) {
			s.Commands = append(s.Commands, Command{action, true, time.Duration(ms) * time.Millisecond})
		}, err
	}}
}

func drain(on bool, _ string) (step, error) { return func(s *State) { s.NoDrain = !on }, nil }
