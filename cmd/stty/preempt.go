//go:build linux && go1.26 && !go1.27

//go:debug default=go1.26

package main

import _ "unsafe" // for go:linkname

// The Go runtime sends itself SIGURG before any of our code runs, and GNU's test suite, which
// counts the lines of a trace, takes those for ioctls. stty needs no such preemption, but
// //go:debug cannot turn it off. So the Makefile has the linker set the runtime's default.
// This does the same for a plain go build, on the one release of Go where we know it to work.
// The line above keeps the go command from putting a default of its own in its place.
//
//go:linkname debugDefault runtime.godebugDefault
var debugDefault = "asyncpreemptoff=1"
