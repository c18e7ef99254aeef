//go:build linux

package getty

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Grammar returns the command line's grammar, for completion.
func Grammar() *cobra.Command { return new(options).command(nil) }

// command returns the grammar, set to fill in o from args.
func (o *options) command(args []string) *cobra.Command {
	o.args = args
	cmd := &cobra.Command{
		Use: "getty [OPTION]... LINE [SPEED,...] [TERM]\n  getty [OPTION]... SPEED,... LINE [TERM]\n" +
			"  getty [OPTION]... CLASS [LINE] [TERM]",
		Short: "Prompt for a name on a terminal line, and start login. LINE is below /dev, or - for stdin.",
		RunE: func(cmd *cobra.Command, operands []string) error {
			return o.complete(cmd.Flags(), operands)
		},
		SilenceErrors: true, SilenceUsage: true, DisableFlagsInUseLine: true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	o.lineFlags(flags)
	o.promptFlags(flags)
	o.loginFlags(flags)
	flags.BoolVar(&o.check, "check", false, "check and print the configuration, without touching the line")
	flags.BoolVar(&o.showIssue, "show-issue", false, "print the banner")
	flags.BoolVar(&o.reload, "reload", false, "have every waiting getty refresh its banner")
	flags.BoolVar(&o.listSpeeds, "list-speeds", false, "print the standard speeds; any other may be used too")
	flags.BoolVar(&o.version, "version", false, "print the version")
	flags.Bool("help", false, "print this help")
	flags.StringVar(&o.servedLine, behindDialectFlag, "", "")
	flags.Lookup(behindDialectFlag).Hidden = true
	cmd.SetArgs(likeGetopt(flags, args))
	return cmd
}

func (o *options) lineFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.gettytab, "gettytab", "", "read classes from `FILE` (default /etc/gettytab)")
	flags.StringVar(&o.class, "class", "", "set the line up as class `NAME`, such as std.9600 or v7.-")
	flags.StringVar(&o.dialectName, "dialect", "", "run the session behind the driver of `NAME`: v7, bsd, minix or linux")
	flags.StringArrayVar(&o.sttyWords, "stty", nil, "change login's settings by stty's `WORDS`")
	flags.StringVarP(&o.localLine, "local-line", "L", "auto", "ignore the carrier: `WHEN` is always, never or auto")
	flags.Lookup("local-line").NoOptDefVal = "always"
	flags.BoolVarP(&o.flowControl, "flow-control", "h", false, "use RTS and CTS")
	flags.BoolVarP(&o.noReset, "noreset", "c", false, "keep the line's framing and handshaking")
	flags.BoolVarP(&o.eightBits, "8bits", "8", false, "never guess parity")
	flags.BoolVarP(&o.detectCase, "detect-case", "U", false, "take a name in capitals to mean an upper-case terminal")
	flags.BoolVarP(&o.keepBaud, "keep-baud", "s", false, "begin at the speed that the line has")
	flags.BoolVar(&o.fixedSpeed, "fixed-speed", false, "do not change speed on BREAK")
	o.speedIdleSeconds = 20
	flags.Var(decimal[uint]{&o.speedIdleSeconds}, "speed-idle", "go back to the first speed after `SECONDS` of silence; 0 is never")
	flags.BoolVarP(&o.extractBaud, "extract-baud", "m", false, "take the speed from the modem's CONNECT")
	flags.StringVarP(&o.initString, "init-string", "I", "", "send `TEXT` first; \\NNN is a byte in octal")
	flags.BoolVarP(&o.waitCR, "wait-cr", "w", false, "wait for CR or LF before the banner")
	flags.BoolVarP(&o.hangup, "hangup", "R", false, "revoke every older opening of the line")
	flags.BoolVar(&o.waitDevice, "wait-device", false, "wait for the line to be plugged in")
	flags.BoolVar(&o.shareLine, "share-line", false, "let programs dial out: honour their locks, and lock the line for a caller")
	flags.BoolVar(&o.querySize, "query-size", false, "ask the terminal for its size")
	flags.VarP(decimal[uint]{&o.delaySeconds}, "delay", "d", "wait `SECONDS` before opening the line")
}

func (o *options) promptFlags(flags *pflag.FlagSet) {
	flags.StringVarP(&o.issueFiles, "issue-file", "f", "", "show these `PATHS`, separated by colons, instead of /etc/issue")
	flags.BoolVarP(&o.noIssue, "noissue", "i", false, "show no banner")
	flags.BoolVarP(&o.noClear, "noclear", "J", false, "do not clear the screen")
	flags.BoolVarP(&o.noNewline, "nonewline", "N", false, "do not begin with a new line")
	flags.BoolVar(&o.noHints, "nohints", false, "do not mention Caps Lock and the like")
	flags.BoolVar(&o.noHostname, "nohostname", false, "leave the host's name out of the prompt")
	flags.BoolVar(&o.longHostname, "long-hostname", false, "show the host's name with its domain")
	flags.StringVar(&o.eraseChars, "erase-chars", "", "more `KEYS` that erase a character")
	flags.StringVar(&o.killChars, "kill-chars", "", "more `KEYS` that erase the name")
	flags.BoolVarP(&o.loginPause, "login-pause", "p", false, "wait for a key before the prompt")
	flags.VarP(decimal[uint]{&o.timeoutSeconds}, "timeout", "t", "give up if no name comes in `SECONDS`")
}

func (o *options) loginFlags(flags *pflag.FlagSet) {
	flags.StringVarP(&o.autologin, "autologin", "a", "", "log `USER` in without asking")
	flags.BoolVarP(&o.skipLogin, "skip-login", "n", false, "start login without a name")
	flags.StringVarP(&o.loginProgram, "login-program", "l", "", "run `PROGRAM` (default /bin/login)")
	flags.StringVarP(&o.loginOptions, "login-options", "o", "", "give login these `ARGUMENTS`; \\u is the name")
	flags.StringVar(&o.nologinMessage, "nologin-message", "", "show `TEXT` instead of a prompt while login is missing")
	flags.BoolVar(&o.keepTerm, "keep-term", false, "keep an inherited TERM, unless an operand gives one")
	flags.StringVarP(&o.host, "host", "H", "", "record `HOST` in utmp")
	flags.BoolVarP(&o.remote, "remote", "E", false, "tell login of --host or --nohostname")
	flags.StringVarP(&o.chroot, "chroot", "r", "", "run login with `DIR` as its root")
	flags.StringVarP(&o.chdir, "chdir", "C", "", "run login in `DIR`")
	flags.VarP(decimal[int]{&o.nice}, "nice", "P", "add `N` to login's nice value")
}

// likeGetopt rewrites what agetty accepts and pflag does not: an abbreviated
// option, and -L joined to its argument.
func likeGetopt(flags *pflag.FlagSet, args []string) []string {
	args = append([]string{}, args...)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		var last *pflag.Flag
		if long, ok := strings.CutPrefix(args[i], "--"); ok {
			name, _, hasValue := strings.Cut(long, "=")
			if flag := lookupAbbreviated(flags, name); flag != nil {
				args[i] = "--" + flag.Name + long[len(name):]
				if !hasValue {
					last = flag
				}
			}
		} else if strings.HasPrefix(args[i], "-") {
			args[i], last = rewriteCluster(flags, args[i])
		}
		if last != nil && last.NoOptDefVal == "" { // the next word is this flag's value, not an option
			i++
		}
	}
	return args
}

// rewriteCluster puts "=" between -L and its value in a group of short options. It
// also returns the flag that ends arg, if no value is joined to that flag.
func rewriteCluster(flags *pflag.FlagSet, arg string) (_ string, last *pflag.Flag) {
	for i := 1; i < len(arg); i++ {
		last = flags.ShorthandLookup(arg[i : i+1])
		switch {
		case last == nil || i == len(arg)-1:
			return arg, last
		case last.Name == "local-line":
			return arg[:i+1] + "=" + strings.TrimPrefix(arg[i+1:], "="), nil
		case last.NoOptDefVal == "":
			return arg, nil
		}
	}
	return arg, nil
}

// notInAgetty lists the flags that must not make one of agetty's abbreviations ambiguous.
var notInAgetty = []string{
	"check", "class", "dialect", "fixed-speed", "gettytab", "keep-term", "query-size", "share-line", "speed-idle", "stty", "wait-device",
}

// lookupAbbreviated returns the only flag that begins with name, or else the only one of
// agetty's that does, or else the flag with exactly that name, or nil.
func lookupAbbreviated(flags *pflag.FlagSet, name string) *pflag.Flag {
	var fits []*pflag.Flag
	flags.VisitAll(func(flag *pflag.Flag) {
		if strings.HasPrefix(flag.Name, name) && !flag.Hidden {
			fits = append(fits, flag)
		}
	})
	if len(fits) > 1 {
		fits = slices.DeleteFunc(fits, func(flag *pflag.Flag) bool { return slices.Contains(notInAgetty, flag.Name) })
	}
	if len(fits) == 1 {
		return fits[0]
	}
	return flags.Lookup(name)
}
