package relay

import (
	"testing"
	"time"

	"github.com/ttykit/ttykit/test/rig"
)

func TestHowLongLeftoversAreWaitedFor(t *testing.T) {
	for name, c := range map[string]struct {
		found  activity
		output int64 // between two looks
		heldUp bool
		want   time.Duration
	}{
		"nothing":                    {found: allGone},
		"a daemon that sleeps":       {found: asleep},
		"a daemon that works":        {found: working, want: busyWait},
		"a daemon that chatters":     {found: asleep, output: 1, want: busyWait},
		"a filter":                   {found: filtering, want: filterWait},
		"a flood, and a slow reader": {found: asleep, output: filterOutput / 500, heldUp: true, want: 500*latestLeftoverLook + busyWait},
	} {
		var clock rig.Clock
		l, start := leftovers{now: clock.Now}, clock.Now()
		l.begin(0)
		for written := c.output; !l.note(c.found, written, c.heldUp); written += c.output {
			clock.Advance(l.next.Sub(clock.Now()))
		}
		if waited := clock.Now().Sub(start); (waited - c.want).Abs() > 2*latestLeftoverLook {
			t.Errorf("%s: waited %v, want %v", name, waited, c.want)
		}
	}
}
