//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/version"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// ErrNoCommand asks for the usage to be shown.
var ErrNoCommand = errors.New("no command given")

var parities = map[string]termios.Flags{
	"even": termios.PARENB, "odd": termios.PARENB | termios.PARODD, "mark": framing, "space": termios.PARENB | termios.CMSPAR,
}

// flagValues are the flags that need more than pflag's parsing.
type flagValues struct {
	dialect, size, baud, parity, headers string
	stty, nullModems, ports, portStty    []string
}

// Command returns the command line's grammar, set to run on args.
func Command(args []string) *cobra.Command {
	var o Options
	var v flagValues
	cmd := &cobra.Command{
		Use:   "ptyrun [OPTION]... [--] COMMAND [ARG]...\n  ptyrun [OPTION]... --login [COMMAND [ARG]...]",
		Short: "Run a command on a new terminal: the kernel's, or that of an older Unix.",
		Example: `  ptyrun -o make | tee log        make keeps its colours and line buffering
  ptyrun --dialect v7 ./oldgame   the terminal of 1979, with <sgtty.h>
  ptyrun --baud 300 cat poem      at the speed of a slow modem
  ptyrun --null-modem ./a,./b sh  two serial ports and a cable, with no hardware`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("version") { // cobra's own would link its templates, which slow the start
				_, err := fmt.Println("ptyrun (ttykit)", version.String())
				return err
			}
			if cmd.Flags().Changed("write-headers") {
				return writeHeaders(v.headers)
			}
			o.Command = args
			if len(args) == 0 && !o.Login {
				return ErrNoCommand
			}
			if err := v.parse(cmd.Flags().Changed, &o); err != nil {
				return err
			}
			Main(o)
			return nil
		},
		SilenceErrors: true, SilenceUsage: true, DisableFlagsInUseLine: true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false)
	flags.SortFlags = false
	flags.BoolVarP(&o.OutputOnly, "output-only", "o", false, "give a terminal only to stdout and stderr, and change nothing else")
	flags.StringVar(&v.dialect, "dialect", "", "use the terminal driver of `NAME`: v7, bsd, minix or linux")
	flags.StringArrayVar(&v.stty, "stty", nil, "change the settings by stty's `WORDS`, last of all")
	flags.StringVar(&v.size, "size", "", "fix the window at `COLSxROWS`")
	flags.BoolVar(&o.SplitStderr, "split-stderr", false, "give stderr a terminal of its own")
	flags.BoolVar(&o.Login, "login", false, "start a login shell, and record it in utmp and wtmp")
	flags.StringVar(&v.baud, "baud", "", "pace output at `N` baud")
	flags.BoolVar(&o.PaceInput, "pace-input", false, "make --baud pace input too")
	flags.StringVar(&v.parity, "parity", "", "make and check parity of `KIND` even, odd, mark or space")
	flags.Lookup("parity").NoOptDefVal = "even"
	flags.BoolVar(&o.SevenBitScreen, "seven-bit-screen", false, "ignore the eighth bit of output on the screen, as old terminals did")
	flags.StringArrayVar(&v.nullModems, "null-modem", nil, "make two serial ports at `PATH,PATH`, joined by a cable")
	flags.StringArrayVar(&v.ports, "port", nil, "make a serial port, by `PATH=END`; END is loop, rfc2217://HOST:PORT, tcp://HOST:PORT or a device")
	flags.StringArrayVar(&v.portStty, "port-stty", nil, "start every port with stty's `WORDS`, such as 'raw -echo 115200'")
	flags.BoolVar(&o.Unpaced, "unpaced", false, "move the ports' bytes as fast as possible")
	flags.StringVar(&o.Trace, "trace", "", "log each terminal call to `FILE`")
	flags.BoolVar(&o.Stats, "stats", false, "print the bytes in, out and discarded at the end")
	flags.BoolVarP(&o.Quiet, "quiet", "q", false, "do not name a dialect's keys at the start")
	flags.StringVar(&v.headers, "write-headers", "", "write <sgtty.h> and its companions into `DIR`, and exit")
	flags.Bool("version", false, "print the version")
	flags.BoolP("help", "h", false, "print this help")
	cmd.SetArgs(markCommand(cmd, args))
	return cmd
}

// markCommand puts -- before the command, so that nothing in it is taken for
// cobra's, and joins --parity to a kind that follows it.
func markCommand(cmd *cobra.Command, args []string) []string {
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		flag := cmd.Flags().Lookup(strings.TrimPrefix(args[i], "--"))
		switch {
		case len(args[i]) < 2 || args[i][0] != '-':
			return slices.Insert(args, i, "--")
		case args[i] == "--parity" && i+1 < len(args) && parities[args[i+1]] != 0:
			args = slices.Replace(args, i, i+2, "--parity="+args[i+1])
		case flag != nil && flag.NoOptDefVal == "":
			i++
		}
	}
	return append([]string{}, args...) // for nil, cobra would look at os.Args
}

func (v *flagValues) parse(given func(flag string) bool, o *Options) (err error) {
	o.portSpecs, err = parsePorts(v.nullModems, v.ports)
	hasPorts := len(o.portSpecs) > 0
	switch {
	case err != nil:
	case o.Unpaced && !hasPorts:
		err = errors.New("--unpaced is for the ports of --null-modem and --port")
	case given("port-stty") && !hasPorts:
		err = errors.New("--port-stty is for the ports of --null-modem and --port")
	case o.OutputOnly:
		err = checkOutputOnly(given, hasPorts)
	default:
		o.Soft = slices.ContainsFunc([]string{"dialect", "baud", "parity"}, given) || (given("trace") && !hasPorts)
	}
	if err != nil {
		return err
	}
	if given("dialect") {
		o.Dialect, err = ldisc.ParseDialect(v.dialect)
		if err != nil {
			return err
		}
	}
	if given("size") {
		columns, rows, _ := strings.Cut(strings.ToLower(v.size), "x")
		c, columnsErr := strconv.ParseUint(columns, 10, 16)
		r, rowsErr := strconv.ParseUint(rows, 10, 16)
		if columnsErr != nil || rowsErr != nil || c == 0 || r == 0 {
			return fmt.Errorf("--size %q: it must be COLSxROWS, such as 80x24, each from 1 to 65535", v.size)
		}
		o.Size = termios.Size{Rows: uint16(r), Columns: uint16(c)}
	}
	if given("baud") {
		o.Baud, err = words.ParseSpeed(v.baud)
		if err != nil || o.Baud == 0 {
			return fmt.Errorf("--baud %q: it must be a speed above 0, such as 300", v.baud)
		}
	}
	if o.PaceInput && o.Baud == 0 {
		return errors.New("--pace-input needs --baud, which gives the speed")
	}
	o.Parity = parities[v.parity]
	if given("parity") && o.Parity == 0 {
		return fmt.Errorf("--parity %q: it must be even, odd, mark or space", v.parity)
	}
	if given("trace") && o.Trace == "" {
		return errors.New("--trace needs the name of a file")
	}
	return v.parseWords(o)
}

func (v *flagValues) parseWords(o *Options) (err error) {
	o.Stty, err = words.ParseOption("--stty", o.ownDialect(), strings.Join(v.stty, " "))
	if err != nil {
		return err
	}
	o.portStty, err = words.ParseOption("--port-stty", o.Dialect, strings.Join(v.portStty, " "))
	if err == nil && o.portStty.Apply(saved.Snapshot{}).Size != (termios.Size{}) {
		return errors.New("--port-stty: a port starts with no size; run stty for that")
	}
	return err
}
