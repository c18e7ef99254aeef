//go:build linux

package remote

import (
	"cmp"
	"slices"

	"github.com/ttykit/ttykit/internal/line/telnet"
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/pkg/hw"
)

// A server is what an RFC 2217 server has told us. It is a [telnet.Handler], and believes
// nothing that could make it grow or answer without end.
type server struct {
	connection *connection

	agreed, declined bool // to the option of RFC 2217
	// refused notes the options that we have said no to: for ourselves, and for the server.
	refused [2][256]bool
	// invited notes those of ourOptions that we have asked the server to use.
	invited [256]bool

	mode      mode
	asked     uint32 // the speed that it was last sent
	owed      int    // how many answers about the speed
	toldLines bool
	suspended bool // it has asked us to send nothing
}

var ourOptions = [...]byte{optionComPort, optionBinary, optionNoGoAhead}

func (s *server) say(verb telnet.Verb, option byte) {
	s.connection.stream.Out = telnet.AppendNegotiation(s.connection.stream.Out, verb, option)
}

// offerOptions sends no DO, which esp-link would pass on to its device.
func (s *server) offerOptions() {
	for _, option := range ourOptions {
		s.say(telnet.Will, option)
	}
}

func (s *server) owesAnswers() bool { return s.owed > 0 }

// expectAnswers is told that a mode has been sent. Not every server answers the flow
// control, so that counts as taken until it says otherwise.
func (s *server) expectAnswers(m mode) {
	s.owed++
	s.asked, s.mode.flow = m.speed, m.flow
}

// Data implements [telnet.Handler].
func (s *server) Data(p []byte) { s.connection.uart.Receive(p) }

// Break implements [telnet.Handler].
func (s *server) Break() { s.connection.uart.ReceiveCharacter(0, uart.Break) }

// Negotiate implements [telnet.Handler].
func (s *server) Negotiate(verb telnet.Verb, option byte) {
	sayOnce := func(said *bool, answer telnet.Verb) {
		if !*said {
			*said = true
			s.say(answer, option)
		}
	}
	if option == optionComPort {
		s.agreed = s.agreed || verb == telnet.Do || verb == telnet.Will
		s.declined = s.declined || verb == telnet.Dont
	}
	switch {
	case slices.Contains(ourOptions[:], option):
		// A server that takes one of Telnet's own options understands a DO of it too.
		if verb == telnet.Will || (verb == telnet.Do && option != optionComPort) {
			sayOnce(&s.invited[option], telnet.Do)
		}
	case verb == telnet.Do:
		sayOnce(&s.refused[0][option], telnet.Wont)
	case verb == telnet.Will:
		sayOnce(&s.refused[1][option], telnet.Dont)
	}
}

// Subnegotiate implements [telnet.Handler].
func (s *server) Subnegotiate(p []byte) {
	if len(p) < 2 || p[0] != optionComPort {
		return
	}
	switch name, value := command(p[1])-fromServer, p[2:]; {
	case name == setSpeed:
		s.mode.speed = cmp.Or(speedOf(value, s.asked), s.mode.speed)
		s.owed = max(0, s.owed-1)
	case name > setSpeed && name <= setStopBits:
		s.mode.learn(name, value)
	case name == suspendFlow, name == resumeFlow:
		s.suspended = name == suspendFlow
	case len(value) != 1:
	case name == setControl && value[0] >= noFlowControl && value[0] <= hardwareFlowControl:
		s.mode.flow = value[0]
	case name == notifyModemState:
		s.noteLines(linesOf(value[0]>>4), linesOf(value[0]))
	case name == notifyLineState:
		s.noteFaults(value[0])
	}
}

// noteLines counts a ring that is over already. The other lines' marks of change are not
// believed, since servers repeat them, and a false drop of the carrier would hang up.
func (s *server) noteLines(up, changed hw.Lines) {
	if s.toldLines && changed&hw.RI != 0 {
		s.connection.uart.Sense(up | hw.RI)
	}
	s.connection.uart.Sense(up)
	s.toldLines = true
}

// noteFaults can only count errors, since the protocol does not say which byte had one.
func (s *server) noteFaults(state byte) {
	switch {
	case state&lineBreak != 0:
		s.Break()
	case state&lineParity != 0:
		s.connection.uart.NoteFault(uart.ParityError)
	case state&lineFraming != 0:
		s.connection.uart.NoteFault(uart.FramingError)
	}
}
