//go:build linux

// Package softtty puts a userspace line discipline in front of a pty.
//
// The pty runs under EXTPROC with output processing off, so that it only
// carries bytes. The program's terminal ioctls are trapped, and answered from
// settings that live here.
//
//	keys ----> typist --> discipline --> handover --> pty --> program
//	             ^ feed       | echo                            |
//	screen <---- output <-----'-------- backlog <---- pty <-----'
//
// Each of those is a part of a [Terminal], with state that only its methods change. The keys
// and the screen are its far end, which is given when it is made: the user's, for the command's
// [Own] terminal, or a UART, for a [Port]. [Ports] is a set of those. A [Driver] runs both
// kinds, and answers the calls that are made on them.
package softtty
