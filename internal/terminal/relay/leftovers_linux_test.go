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
		unread int   // of which a byte is read between two looks
		heldUp bool
		want   time.Duration
	}{
		"nothing":                    {found: allGone},
		"a daemon that sleeps":       {found: asleep},
		"a daemon that works":        {found: working, want: busyWait},
		"a daemon that chatters":     {found: asleep, output: 1, want: busyWait},
		"a filter":                   {found: filtering, want: filterWait},
		"a filter that reads on":     {found: filtering, unread: 50, want: filterWait},
		"a flood, and a slow reader": {found: asleep, output: filterOutput / 500, heldUp: true, want: 500*latestLeftoverLook + busyWait},
	} {
		var clock rig.Clock
		l, start := leftovers{now: clock.Now}, clock.Now()
		l.begin(0)
		for written := c.output; !l.note(sighting{activity: c.found, unread: c.unread}, written, c.heldUp); written += c.output {
			if c.unread > 0 {
				c.unread--
				clock.Advance(filterWait - latestLeftoverLook)
				start = clock.Now()
				continue
			}
			clock.Advance(l.next.Sub(clock.Now()))
		}
		if waited := clock.Now().Sub(start); (waited-c.want).Abs() > 2*latestLeftoverLook || l.ranOutOfTime() != (c.want > 0) {
			t.Errorf("%s: waited %v, want %v", name, waited, c.want)
		}
	}
}
