//go:build linux

package dispatch

import (
	"bytes"
	"maps"
	"testing"

	"github.com/ttykit/ttykit/internal/terminal/trap"
)

func TestMessagesKeepTheirContents(t *testing.T) {
	answers := Answers{{0, 0x5401}: bytes.Repeat([]byte{7}, 255), {1, 0x5401}: {1}, {1, 0x802c7414}: {}}
	if got := decodeAnswers(answers.encode()); !maps.EqualFunc(got, answers, bytes.Equal) {
		t.Errorf("the answers became %v", got)
	}
	call := &trap.Call{Thread: 1 << 22, FD: -1, Request: 0x802c7414, Arg: ^uintptr(0)}
	if got, number := decodeCall(encodeCall(yourCall, call, 9), &trap.Listener{}); *got != *call || number != 9 {
		t.Errorf("the call became %+v, with %d", got, number)
	}
}
