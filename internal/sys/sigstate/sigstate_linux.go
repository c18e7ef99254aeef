// Package sigstate handles signal masks and dispositions beneath os/signal, for
// a program that must pass them on to another unchanged.
package sigstate

import (
	"os"
	"runtime"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A Set holds signals 1 to 64.
type Set uint64

// Last is the highest signal that a Set holds.
const Last = syscall.Signal(64)

// Of returns the set that holds just sig.
func Of(sig syscall.Signal) Set { return 1 << (sig - 1) }

// Has reports whether sig is in s.
func (s Set) Has(sig syscall.Signal) bool { return s&Of(sig) != 0 }

// State is what survives exec.
type State struct{ Ignored, Blocked Set }

// The kernel's sigset_t is an array of longs.
const (
	longBits = 8 * unsafe.Sizeof(uintptr(0))
	setLongs = 64 / longBits
)

func setOf(longs *[setLongs]uintptr) (s Set) {
	for i, long := range longs {
		s |= Set(long) << (uintptr(i) * longBits)
	}
	return s
}

// SetMask replaces the calling thread's mask and returns the old one. The
// caller has locked its thread.
func SetMask(blocked Set) Set { return mask(unix.SIG_SETMASK, blocked) }

// Unblock is SetMask for taking signals out of the mask.
func Unblock(s Set) Set { return mask(unix.SIG_UNBLOCK, s) }

func mask(how int, s Set) Set {
	var next, old unix.Sigset_t
	longs := (*[setLongs]uintptr)(unsafe.Pointer(&next))
	for i := range longs {
		longs[i] = uintptr(s >> (uintptr(i) * longBits))
	}
	_ = unix.PthreadSigmask(how, &next, &old) // fails only for bad arguments
	return setOf((*[setLongs]uintptr)(unsafe.Pointer(&old)))
}

// action is room for any architecture's struct sigaction. All zero is SIG_DFL.
type action [8]uintptr

const sigIgn = 1

// MIPS has 128 signals, and puts the flags before the handler.
var isMIPS = strings.HasPrefix(runtime.GOARCH, "mips")

func (a *action) handler() *uintptr {
	if isMIPS {
		return &a[1]
	}
	return &a[0]
}

func sigaction(sig syscall.Signal, next *action) (old action) {
	size := uintptr(8)
	if isMIPS {
		size = 16
	}
	// It fails only for SIGKILL and SIGSTOP, which always have the default action.
	_, _, _ = unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(sig),
		uintptr(unsafe.Pointer(next)), uintptr(unsafe.Pointer(&old)), size, 0, 0)
	return old
}

// IsCaught reports whether sig has a handler.
func IsCaught(sig syscall.Signal) bool {
	a := sigaction(sig, nil)
	return *a.handler() > sigIgn
}

// Stop stops this process with sig, and the rest of its process group if group
// is set. It returns when the process is continued, or at once if the kernel
// discards sig because no shell is there to continue it.
func Stop(sig syscall.Signal, group bool) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	old := sigaction(sig, &action{})
	defer sigaction(sig, &old)
	// The signal for this thread waits until the one for the group is out.
	// SIGCONT cancels whichever is left, so the process stops exactly once.
	blocked := mask(unix.SIG_BLOCK, Of(sig))
	_ = unix.Tgkill(unix.Getpid(), unix.Gettid(), sig)
	if group && sig != unix.SIGSTOP {
		_ = unix.Kill(0, sig)
	}
	SetMask(blocked &^ Of(sig))
	SetMask(blocked)
}

// Die ends this process by sig, without a core file.
func Die(sig syscall.Signal) {
	runtime.LockOSThread()
	_ = unix.Prctl(unix.PR_SET_DUMPABLE, 0, 0, 0, 0)
	sigaction(sig, &action{})
	mask(unix.SIG_UNBLOCK, Of(sig))
	_ = unix.Tgkill(unix.Getpid(), unix.Gettid(), sig)
	os.Exit(128 + int(sig)) // process 1 is immune
}

// Inherited returns what is left of the state with which this process was
// started. Call it before anything in os/signal.
//
// Before main runs, the Go runtime unblocks the signals that end a process, and
// keeps only HUP, INT and the job control signals ignored. It offers no way to
// learn what the others were.
func Inherited() (s State) {
	for sig := syscall.Signal(1); sig <= Last; sig++ {
		if a := sigaction(sig, nil); *a.handler() == sigIgn {
			s.Ignored |= Of(sig)
		}
	}
	s.Blocked = mask(unix.SIG_BLOCK, 0)
	return s
}

// IgnoreReserved keeps this process from being ended by the signals that Go
// leaves to C libraries, and will not let os/signal catch.
func IgnoreReserved() {
	var ignore action
	*ignore.handler() = sigIgn
	for sig := syscall.Signal(32); sig <= 34; sig++ {
		if current := sigaction(sig, nil); *current.handler() == 0 {
			sigaction(sig, &ignore)
		}
	}
}

// CatchNothing does to the handlers what exec would: each signal that has one gets its
// default action. Of Go's runtime, only what needs no signal works afterwards.
func CatchNothing() {
	for sig := syscall.Signal(1); sig <= Last; sig++ {
		if IsCaught(sig) {
			sigaction(sig, &action{})
		}
	}
}

// Clean gives every signal its default action, and unblocks all in the calling
// thread. It is for just before exec.
func Clean() {
	for sig := syscall.Signal(1); sig <= Last; sig++ {
		sigaction(sig, &action{})
	}
	SetMask(0)
}
