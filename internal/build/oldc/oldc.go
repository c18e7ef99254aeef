// Package oldc turns the C of the old compilers into that of today's. It works on the
// preprocessor's output, where it sees the program's declarations beside the system's.
//
//	tokens --> rules on spelling --> parser, and the rules that it calls --> rules on whole names
//
// Each rule allows one thing that an old compiler did. They are in the files named rules_*.go,
// and each has a case in the tests. A rule changes nothing in a program that today's compilers
// would take and run in the old way, and nothing on another line.
package oldc

import "github.com/ttykit/ttykit/internal/build/ctext"

// Options say what the text is compiled for.
type Options struct {
	// WidePointers says that a pointer does not fit in an int.
	WidePointers bool
	// ReadsNull says that the program is from a time when a null pointer led to an empty string.
	ReadsNull bool
}

// Adapt returns the text that the compiler is to get, and what was done to it.
func Adapt(preprocessed string, o Options) (string, []ctext.Note) {
	u := newUnit(preprocessed)
	u.finishCharacters()
	u.respell()
	p := parse(u, o)
	if p.tooDeep {
		return FinishPreprocessing(preprocessed), nil
	}
	for _, f := range p.functions {
		p.layOutParameters(f)
		p.supplyReturn(f)
	}
	p.renameSystemTags()
	for _, e := range p.order {
		p.warnOfTheImpossible(e)
		p.link(e)
	}
	for _, r := range p.references {
		p.makeReference(r)
	}
	for _, a := range p.earlyArrays {
		p.postponeArray(a)
	}
	return u.String(), u.notes
}

// FinishPreprocessing does only what the old preprocessor would have done.
func FinishPreprocessing(preprocessed string) string {
	u := newUnit(preprocessed)
	u.finishCharacters()
	return u.String()
}
