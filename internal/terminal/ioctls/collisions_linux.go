package ioctls

import "golang.org/x/sys/unix"

// On PowerPC and MIPS, Linux has borrowed request numbers from BSD and V7, so some old
// requests collide with its own. TestCollisions finds them all. Each is settled in one of
// these ways:
//
//   - We trap Linux's request too. It is added to the table later, and so replaces the old one.
//   - The kernel's answer is the right one. leaveToKernel takes the old request out.
//   - Linux's is an imitation of sgtty, or a name with no driver behind it. Ours stays.
//
// In one case of the first kind, the two requests carry different structures: PowerPC's TCGETS
// and its kin have the numbers of BSD's TIOCGETA and its kin. There the headers give BSD's
// the spare numbers.

// spare returns the second number of one of BSD's termios requests, whose size is one more.
func spare(number uint32) uint32 { return number + 1<<16 }

// leaveToKernel matters most for TIOCSPGRP. The command makes that request before it has
// started, and so before ptyrun would answer.
func (t table) leaveToKernel() {
	for _, number := range [...]uint32{unix.TIOCGPGRP, unix.TIOCSPGRP, unix.TIOCGWINSZ, unix.TIOCSWINSZ, unix.TIOCGETD} {
		delete(t, number)
	}
}
