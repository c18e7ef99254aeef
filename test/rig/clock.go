package rig

import "time"

// A Clock is a time that moves only when the test says so. The zero Clock is ready for use.
type Clock struct{ elapsed time.Duration }

// Now stands in for [time.Now].
func (c *Clock) Now() time.Time { return time.Unix(1e9, 0).Add(c.elapsed) }

// Advance moves the time on.
func (c *Clock) Advance(d time.Duration) { c.elapsed += d }
