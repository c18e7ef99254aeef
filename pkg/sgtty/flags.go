package sgtty

// Flags is the sg_flags word.
type Flags uint16

// The modes.
const (
	TANDEM Flags = 0o1   // send stop and start to control the flow of input
	CBREAK Flags = 0o2   // deliver each character at once, unedited
	LCASE  Flags = 0o4   // the terminal has only capitals
	ECHO   Flags = 0o10  // echo input
	CRMOD  Flags = 0o20  // CR is read as NL, and NL is written as CR NL
	RAW    Flags = 0o40  // eight bits, no processing
	ODDP   Flags = 0o100 // accept odd parity
	EVENP  Flags = 0o200 // accept even parity
	ANYP         = ODDP | EVENP
)

// The delay fields, each a mask followed by its values. The V7 manual
// misprints TAB1 and FF1; these are the driver's values.
const (
	NLDELAY Flags = 0o1400
	NL0     Flags = 0
	NL1     Flags = 0o400
	NL2     Flags = 0o1000
	NL3     Flags = 0o1400

	TBDELAY Flags = 0o6000
	TAB0    Flags = 0
	TAB1    Flags = 0o2000
	TAB2    Flags = 0o4000
	XTABS   Flags = 0o6000 // no pause: tabs become spaces

	CRDELAY Flags = 0o30000
	CR0     Flags = 0
	CR1     Flags = 0o10000
	CR2     Flags = 0o20000
	CR3     Flags = 0o30000

	VTDELAY Flags = 0o40000 // despite its name, it delays only form feeds
	FF0     Flags = 0
	FF1     Flags = 0o40000

	BSDELAY Flags = 0o100000
	BS0     Flags = 0
	BS1     Flags = 0o100000

	ALLDELAY = NLDELAY | TBDELAY | CRDELAY | VTDELAY | BSDELAY
)
