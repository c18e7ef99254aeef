package gettytab

// v7Table has the tables of V7's getty, which named each by one character, and
// the three that Berkeley added. The steps of table 0 had no printable names.
//
// f2 is in octal: ANYP 300, ECHO 10, CRMOD 20, LCASE 4, NL1 400, TAB1 2000,
// XTABS 6000, CR1 10000, CR2 20000, FF1 40000.
const v7Table = `
v7.keys:er=#:kl=@:in=^?:qu=^\:lm=\n\rlogin\: :
v7.terminet:f2#010310:lm=\n\r\E;\007login\: :tc=v7.keys:
v7.screen:f2#046330:lm=\n\r\E;login\: :tc=v7.keys:
v7.tty37:sp#150:f2#062610:lm=\n\r\E\:\006\006\017login\: :tc=v7.keys:
v7.tty33:sp#110:f2#016334:tc=v7.keys:

v7.0:sp#300:nx=v7.0-1200:tc=v7.terminet:
v7.0-1200:sp#1200:nx=v7.0-150:tc=v7.screen:
v7.0-150:nx=v7.0-110:tc=v7.tty37:
v7.0-110:nx=v7.0:tc=v7.tty33:
v7.-:nx=v7.-:tc=v7.tty33:
v7.1:nx=v7.1:tc=v7.tty37:
v7.2:sp#9600:nx=v7.2:tc=v7.screen:
v7.3:sp#1200:nx=v7.5:tc=v7.screen:
v7.4:sp#300:nx=v7.4:f2#06330:tc=v7.keys:
v7.5:sp#300:nx=v7.3:tc=v7.terminet:
v7.6:sp#2400:nx=v7.6:f2#0310:tc=v7.keys:
v7.7:sp#4800:nx=v7.7:tc=v7.screen:
v7.8:sp#9600:nx=v7.9:tc=v7.screen:
v7.9:sp#300:nx=v7.8:tc=v7.terminet:
v7.i:nx=v7.i:f2#034:tc=v7.keys:
v7.l:sp#300:nx=v7.l:f2#0310:lm=*:tc=v7.keys:
`
