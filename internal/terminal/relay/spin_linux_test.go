package relay

import (
	"fmt"
	"testing"
	"time"

	"github.com/ttykit/ttykit/test/rig"
)

func TestWhatCountsAsSpinning(t *testing.T) {
	for name, c := range map[string]struct {
		interval     time.Duration
		forks, spins bool
	}{
		"a tight loop":                 {interval: time.Millisecond, spins: true},
		"a glance now and then":        {interval: 10 * time.Millisecond},
		"a new reader each time round": {interval: time.Millisecond, forks: true},
	} {
		var clock rig.Clock
		w := spinWatch{now: clock.Now, job: func() string {
			if c.forks {
				return fmt.Sprint(clock.Now())
			}
			return ""
		}}
		spins := false
		for ends := int64(0); ends < 10_000 && !spins; ends++ {
			clock.Advance(c.interval)
			spins = w.isSpinning(ends)
		}
		if spins != c.spins {
			t.Errorf("%s: %t", name, spins)
		}
	}
}
