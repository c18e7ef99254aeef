//go:build linux

package uart

import (
	"math"

	"github.com/ttykit/ttykit/internal/line/wire"
)

// A Sampler receives as a UART does. It waits for the wire to fall, and then looks at it
// in the middle of each of its own bits. So a sender that has another speed or framing
// gives the garbage, parity errors, framing errors and BREAKs that it would on a cable.
type Sampler struct {
	frame wire.Frame
	into  *UART

	state state
	place int     // of the next bit to be sampled, where the start bit's is 0
	wait  float64 // until then, in our bit times
	bits  uint16  // those that have been sampled, each at its place
}

type state uint8

const (
	awaitsStart state = iota
	sampling
	awaitsRise // after a stop bit that was low
)

// NewSampler returns a Sampler that expects frame, and gives its characters to a UART.
func NewSampler(frame wire.Frame, into *UART) Sampler { return Sampler{frame: frame, into: into} }

// Frame returns what the Sampler expects.
func (s *Sampler) Frame() wire.Frame { return s.frame }

// Receive takes the characters p, which a sender has put on the wire one after the other
// in the shape sent. Unless there are more, the wire then rests.
func (s *Sampler) Receive(p []byte, sent wire.Frame, more bool) {
	agreed := sent
	agreed.StopBits = s.frame.StopBits // a receiver looks only at the first
	if agreed == s.frame && s.state == awaitsStart && sent.DataBits == 8 {
		s.into.Receive(p)
		return
	}
	bitTime := s.frame.Baud() / sent.Baud()
	for _, c := range p {
		levels := levelsOf(c, sent)
		for place := range sent.Bits() {
			s.follow(levels>>place&1 == 1, bitTime)
		}
	}
	if !more {
		s.follow(true, math.Inf(1))
	}
}

// levelsOf returns a character's bits, each at its place. All above the parity bit are high.
func levelsOf(c byte, frame wire.Frame) uint16 {
	levels := uint16(frame.Data(c))<<1 | math.MaxUint16<<frame.FirstStopBit()
	if frame.Parity != 0 && frame.ParityBit(frame.Data(c)) {
		levels |= 1 << (1 + frame.DataBits)
	}
	return levels
}

// follow is told that the wire stays at one level for so many of our bit times.
func (s *Sampler) follow(high bool, duration float64) {
	for {
		switch {
		case s.state == awaitsRise && high:
			s.state = awaitsStart
		case s.state == awaitsStart && !high:
			s.state, s.place, s.wait, s.bits = sampling, 0, 0.5, 0
		case s.state != sampling:
			return
		case s.wait >= duration:
			s.wait -= duration
			return
		default:
			duration -= s.wait
			s.sample(high)
		}
	}
}

func (s *Sampler) sample(high bool) {
	if high {
		s.bits |= 1 << s.place
	}
	switch {
	case s.place == 0 && high: // it was too short for a start bit
		s.state = awaitsStart
	case s.place == s.frame.FirstStopBit():
		s.deliver(high)
		s.state = awaitsRise
	}
	s.place, s.wait = s.place+1, 1
}

// deliver ranks the faults as Linux's driver does.
func (s *Sampler) deliver(stopped bool) {
	c, fault := s.frame.Data(byte(s.bits>>1)), NoFault
	parityBit := uint16(1) << (1 + s.frame.DataBits)
	switch {
	case s.bits == 0:
		fault = Break
	case s.frame.Parity != 0 && (s.bits^levelsOf(c, s.frame))&parityBit != 0:
		fault = ParityError
	case !stopped:
		fault = FramingError
	}
	s.into.ReceiveCharacter(c, fault)
}
