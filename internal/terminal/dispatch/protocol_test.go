//go:build linux

package dispatch

import (
	"testing"

	"github.com/ttykit/ttykit/internal/terminal/trap"
)

func TestACallSurvivesItsMessage(t *testing.T) {
	call := &trap.Call{Thread: 1 << 22, FD: -1, Request: 0x802c7414, Arg: ^uint64(0), Wide: true}
	if got, number := decodeCall(encodeCall(yourCall, call, 9), &trap.Listener{}); *got != *call || number != 9 {
		t.Errorf("the call became %+v, with %d", got, number)
	}
}
