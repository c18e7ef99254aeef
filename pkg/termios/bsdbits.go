package termios

// BSD's numbers. They are constants so that the compiler can check them against x/sys, in
// bsdcheck.go and the files for macOS and FreeBSD.

// c_iflag
const (
	bsdIGNBRK  = 0x1
	bsdBRKINT  = 0x2
	bsdIGNPAR  = 0x4
	bsdPARMRK  = 0x8
	bsdINPCK   = 0x10
	bsdISTRIP  = 0x20
	bsdINLCR   = 0x40
	bsdIGNCR   = 0x80
	bsdICRNL   = 0x100
	bsdIXON    = 0x200
	bsdIXOFF   = 0x400
	bsdIXANY   = 0x800
	bsdIMAXBEL = 0x2000
	bsdIUTF8   = 0x4000
)

// c_oflag
const (
	bsdOPOST  = 0x1
	bsdONLCR  = 0x2
	bsdONOEOT = 0x8
	bsdOCRNL  = 0x10
	bsdONOCR  = 0x20
	bsdONLRET = 0x40
	bsdOFILL  = 0x80
	bsdOFDEL  = 0x20000
	bsdOXTABS = 0x4
	bsdNLDLY  = 0x300
	bsdTABDLY = 0xc00
	bsdCRDLY  = 0x3000
	bsdFFDLY  = 0x4000
	bsdBSDLY  = 0x8000
	bsdVTDLY  = 0x10000
)

// c_cflag
const (
	bsdCSTOPB   = 0x400
	bsdCREAD    = 0x800
	bsdPARENB   = 0x1000
	bsdPARODD   = 0x2000
	bsdHUPCL    = 0x4000
	bsdCLOCAL   = 0x8000
	bsdCRTSCTS  = 0x30000
	bsdDTRFLOW  = 0x40000
	bsdDSRFLOW  = 0x80000
	bsdMDMBUF   = 0x100000
	bsdNORTSDTR = 0x200000
	bsdCSIZE    = 0x300
)

// c_lflag
const (
	bsdECHOKE     = 0x1
	bsdECHOE      = 0x2
	bsdECHOK      = 0x4
	bsdECHO       = 0x8
	bsdECHONL     = 0x10
	bsdECHOPRT    = 0x20
	bsdECHOCTL    = 0x40
	bsdISIG       = 0x80
	bsdICANON     = 0x100
	bsdALTWERASE  = 0x200
	bsdIEXTEN     = 0x400
	bsdEXTPROC    = 0x800
	bsdTOSTOP     = 0x400000
	bsdFLUSHO     = 0x800000
	bsdNOKERNINFO = 0x2000000
	bsdPENDIN     = 0x20000000
	bsdNOFLSH     = 0x80000000
)

// The slots of c_cc
const (
	bsdVEOF     = 0
	bsdVEOL     = 1
	bsdVEOL2    = 2
	bsdVERASE   = 3
	bsdVWERASE  = 4
	bsdVKILL    = 5
	bsdVREPRINT = 6
	bsdVERASE2  = 7
	bsdVINTR    = 8
	bsdVQUIT    = 9
	bsdVSUSP    = 10
	bsdVDSUSP   = 11
	bsdVSTART   = 12
	bsdVSTOP    = 13
	bsdVLNEXT   = 14
	bsdVDISCARD = 15
	bsdVMIN     = 16
	bsdVTIME    = 17
	bsdVSTATUS  = 18
)
