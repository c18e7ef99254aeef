package proc

import (
	"strconv"
	"strings"
	"syscall"

	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// Interruption says whether a signal waits for a thread that is held in a system
// call. It is certain if the kernel has marked that thread to handle a signal or
// to stop. The doubtful signals are pending for the whole process, and have
// probably been given to this thread, though another that is busy could have them.
func Interruption(thread int) (certain bool, doubtful sigstate.Set) {
	s, err := readStatus(thread)
	if err != nil {
		return false, 0
	}
	own, shared := s.deliverable("SigPnd"), s.deliverable("ShdPnd")
	if own != 0 || s.field("Threads") == "1" {
		return own|shared != 0, 0
	}
	// The kernel wakes the thread that it chooses, so one that sleeps was not chosen.
	// It chooses the main thread if it can.
	var contested, forMain sigstate.Set
	for _, id := range (Process{ID: thread}).Threads() {
		other, err := readStatus(id)
		if id == thread || err != nil {
			continue
		}
		switch state := other.field("State"); {
		case strings.HasPrefix(state, "T"): // a stop marks every thread
			return true, 0
		case !strings.HasPrefix(state, "S") && !strings.HasPrefix(state, "Z"):
			contested |= other.deliverable("ShdPnd")
			if strconv.Itoa(id) == s.field("Tgid") {
				forMain = other.deliverable("ShdPnd")
			}
		}
	}
	s, _ = readStatus(thread) // another thread may have taken a signal, and gone back to sleep
	shared &= s.deliverable("ShdPnd")
	return shared&^contested != 0, shared &^ forMain
}

// deliverable returns the signals in a pending set that the thread does not block.
func (s status) deliverable(set string) sigstate.Set {
	return sigstate.Set(s.bits(set) &^ s.bits("SigBlk"))
}

// Survives reports whether a thread ignores, catches or blocks sig.
func Survives(thread int, sig syscall.Signal) bool {
	s, _ := readStatus(thread)
	return sigstate.Set(s.bits("SigIgn") | s.bits("SigCgt") | s.bits("SigBlk")).Has(sig)
}

// Pending returns the signals that wait for a process as a whole.
func Pending(pid int) sigstate.Set {
	s, _ := readStatus(pid)
	return sigstate.Set(s.bits("ShdPnd"))
}
