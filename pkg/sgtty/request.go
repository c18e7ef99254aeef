package sgtty

// A Request is an ioctl number of V7 or 4.3BSD.
type Request uint32

// The requests of V7, under their 4.3BSD numbers. [Request.V7] gives the older ones.
const (
	TIOCGETD  Request = 0x40047400 // get the discipline, an int
	TIOCSETD  Request = 0x80047401 // set the discipline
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

// V7 returns r's number in V7, which has no bits for direction and size.
func (r Request) V7() Request { return r & 0xffff }
