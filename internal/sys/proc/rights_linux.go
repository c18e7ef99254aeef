package proc

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// namespace names a thread's namespace of some kind, or is "" if that is hidden.
func namespace(thread int, kind string) string {
	name, _ := os.Readlink(fmt.Sprintf("/proc/%d/ns/%s", thread, kind))
	return name
}

// IsAdministrator reports whether a thread has CAP_SYS_ADMIN over the machine. To
// have it in a user namespace, which anyone can make, does not count.
func IsAdministrator(thread int) bool {
	const initial = "user:[4026531837]" // the kernel's PROC_USER_INIT_INO
	s, _ := readStatus(thread)
	_, err := os.Lstat("/proc/self/ns/user")
	inInitial := namespace(thread, "user") == initial || os.IsNotExist(err) // a kernel may have no others
	return inInitial && s.bits("CapEff")&(1<<unix.CAP_SYS_ADMIN) != 0
}

// HasOurRights reports whether a thread has the users, groups and capabilities of
// this process.
func HasOurRights(thread int) bool {
	theirs, _ := readStatus(thread)
	ours, err := readStatus(os.Getpid())
	for _, name := range []string{"Uid", "Gid", "Groups", "CapEff"} {
		if theirs.field(name) != ours.field(name) {
			return false
		}
	}
	return err == nil && namespace(thread, "user") == namespace(os.Getpid(), "user")
}

// SharesOurIDs reports whether a thread is in the PID namespace of this process.
func SharesOurIDs(thread int) bool { return namespace(thread, "pid") == namespace(os.Getpid(), "pid") }

// User returns the effective user of a thread, or -1.
func User(thread int) int {
	s, _ := readStatus(thread)
	started, effective := -1, -1
	_, _ = fmt.Sscan(s.field("Uid"), &started, &effective)
	return effective
}
