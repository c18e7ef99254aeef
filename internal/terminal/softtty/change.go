//go:build linux

package softtty

import (
	"errors"

	"github.com/ttykit/ttykit/pkg/termios"
)

// putIntoForce gives the modes, which have been changed, to the line and the
// discipline. Call updatePty afterwards.
func (t *Terminal) putIntoForce() error {
	err := t.settings.giveToLine(t.controls)
	t.settings.noteEcho()
	old, next := t.ldisc.Settings(), t.settings.forDiscipline()
	t.feed.beforeChange(old, next)
	t.output.backlog.beforeChange(old, next)
	t.handover.beforeChange(old, next)
	t.ldisc.SetSettings(next)
	t.settings.copyDisciplineFlags()
	t.typist.followRetyping()
	t.settings.modes.FollowHUPCL(old, next)
	return err
}

// ptySettings returns the settings that the pty should have now.
func (t *Terminal) ptySettings() termios.Settings {
	s := t.ldisc.Settings()
	if t.handover.streaming.unedited {
		s.Flags &^= termios.ISTRIP | termios.IUCLC
	}
	return t.mirror.settingsFor(s, t.handover.appliesMin(s), t.handover.lastByte)
}

func (t *Terminal) writeToPty() error {
	return t.mirror.write(t.ptySettings(), t.settings.modes.Linux())
}

// updatePty sets the pty if it needs other settings, without overwriting a change
// that somebody else has made to it.
func (t *Terminal) updatePty() error {
	if t.ptySettings() == t.mirror.wanted {
		return nil
	}
	if err := t.adoptOutsideChanges(); err != nil {
		return err
	}
	return t.writeToPty()
}

// adoptOutsideChanges takes into our settings what has been done to the pty's by
// calls that we did not answer.
func (t *Terminal) adoptOutsideChanges() error {
	change, err := t.mirror.read()
	switch {
	case change.revoked: // the kernel's reset is no choice of the program's
		t.handover.flush()
		return errors.Join(err, t.writeToPty())
	case err != nil || !change.found:
		return err
	}
	t.settings.modes.Patch(change.before, change.after)
	t.controls.noteSetter(false)
	if !change.after.Flags.Has(termios.EXTPROC) { // the queue cannot be taken back without it
		if err := t.writeToPty(); err != nil {
			return err
		}
	}
	if err := t.putIntoForce(); err != nil {
		return err
	}
	return t.mirror.writeIfDifferent(t.ptySettings(), t.settings.modes.Linux())
}
