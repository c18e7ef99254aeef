// Package hw controls a serial port, or any other terminal device, on Linux.
//
// A [Port] is an [io.ReadWriteCloser] with deadlines, and has a method for each
// thing that a terminal can be told to do. It is also a [termios.File], so
// package termios reaches all of its settings; [Port.Configure] covers the usual
// case.
//
// Every error names the device. Test for its kind with [errors.Is]:
//
//	[ErrHangup]                the carrier dropped, or the device was unplugged
//	[errors.ErrUnsupported]    this device cannot do that
//	[os.ErrDeadlineExceeded]   a Read or Write ran out of time
//	[os.ErrClosed]             Close was called, perhaps during the wait
package hw
