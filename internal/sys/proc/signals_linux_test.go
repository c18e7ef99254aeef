package proc

import (
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

func TestTheOneSignalThatIsNotBlocked(t *testing.T) {
	for _, s := range []status{
		"Name:\tx\nShdPnd:\t0000000000000003\nSigBlk:\tfffffffffffffffd\n",
		"Name:\tmips\nShdPnd:\t00000000000000000000000000000003\nSigBlk:\tfffffffffffffffffffffffffffffffd\n",
	} {
		if got := s.deliverable("ShdPnd"); got != sigstate.Of(unix.SIGINT) {
			t.Errorf("%q lets %#x through", s, got)
		}
	}
}
