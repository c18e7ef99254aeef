package sgtty

// A Request is an ioctl number of V7 or BSD.
type Request uint32

// The requests of V7, under their 4.3BSD numbers. [Request.V7] gives the older ones.
const (
	TIOCGETD  Request = 0x40047400 // get the Discipline, in an int
	TIOCSETD  Request = 0x80047401 // set the Discipline
	TIOCHPCL  Request = 0x20007402 // hang up at the last close
	TIOCGETP  Request = 0x40067408 // get Sgttyb
	TIOCSETP  Request = 0x80067409 // drain output, discard input, set Sgttyb
	TIOCSETN  Request = 0x8006740a // set Sgttyb at once
	TIOCEXCL  Request = 0x2000740d // forbid further opens
	TIOCNXCL  Request = 0x2000740e // allow them again
	TIOCFLUSH Request = 0x80047410 // empty the queues; 4.3BSD's int says which
	TIOCSETC  Request = 0x80067411 // set Tchars
	TIOCGETC  Request = 0x40067412 // get Tchars
)

// The requests that 4.3BSD added.
const (
	TIOCLBIS   Request = 0x8004747f // turn Local modes on
	TIOCLBIC   Request = 0x8004747e // turn them off
	TIOCLSET   Request = 0x8004747d // set Local
	TIOCLGET   Request = 0x4004747c // get Local
	TIOCSBRK   Request = 0x2000747b // start a BREAK
	TIOCCBRK   Request = 0x2000747a // end it
	TIOCSDTR   Request = 0x20007479 // raise DTR
	TIOCCDTR   Request = 0x20007478 // lower it
	TIOCGPGRP  Request = 0x40047477 // get the foreground process group
	TIOCSPGRP  Request = 0x80047476 // set it
	TIOCSLTC   Request = 0x80067475 // set Ltchars
	TIOCGLTC   Request = 0x40067474 // get Ltchars
	TIOCOUTQ   Request = 0x40047473 // get the length of the output queue
	TIOCSTI    Request = 0x80017472 // simulate a typed byte
	TIOCNOTTY  Request = 0x20007471 // give up the controlling terminal
	TIOCSTOP   Request = 0x2000746f // hold output, as the stop character does
	TIOCSTART  Request = 0x2000746e // resume it
	TIOCMSET   Request = 0x8004746d // set the modem lines
	TIOCMBIS   Request = 0x8004746c // raise some
	TIOCMBIC   Request = 0x8004746b // lower some
	TIOCMGET   Request = 0x4004746a // get them
	TIOCGWINSZ Request = 0x40087468 // get the window size
	TIOCSWINSZ Request = 0x80087467 // set it
	FIONREAD   Request = 0x4004667f // get the number of bytes that can be read
)

// The requests that 4.4BSD added. The first four carry a [termios.BSD], except on Linux for
// PowerPC, which uses their numbers for its own structure.
const (
	TIOCGETA  Request = 0x402c7413 // get the settings
	TIOCSETA  Request = 0x802c7414 // set them at once
	TIOCSETAW Request = 0x802c7415 // drain output, then set them
	TIOCSETAF Request = 0x802c7416 // discard input as well
	TIOCDRAIN Request = 0x2000745e // wait for output
	TIOCSCTTY Request = 0x20007461 // take the controlling terminal
	TIOCCONS  Request = 0x80047462 // redirect the console
)

// V7 returns r's number in V7, which has no bits for direction and size.
func (r Request) V7() Request { return r & 0xffff }

// A Discipline is what TIOCGETD and TIOCSETD carry.
type Discipline int32

// The disciplines of 4.3BSD. V7 has only the first.
const (
	OTTYDISC Discipline = iota // the driver of V7
	NETLDISC                   // Berknet
	NTTYDISC                   // the driver with job control and word erase
	TABLDISC                   // a tablet
	SLIPDISC                   // IP on a serial line
)
