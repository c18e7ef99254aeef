//go:build unix

package build

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ttykit/ttykit/internal/build/face"
	"github.com/ttykit/ttykit/internal/version"
)

// ErrNoCommand asks for the usage to be shown.
var ErrNoCommand = errors.New("no command given")

// Command returns the command line's grammar, set to parse args and give the result to run.
func Command(args []string, run func(Options)) *cobra.Command {
	var o Options
	var compiler, bits string
	cmd := &cobra.Command{
		Use:   "ttykit-build [OPTION]... SYSTEM COMMAND [ARG]...",
		Short: "Build an old program unchanged, with the cc, ar and make of SYSTEM: v7, bsd, minix or sysv.",
		Example: `  ttykit-build bsd make
  ttykit-build v7 cc -o cu cu.c
  ttykit-build bsd sh ./configure
  ptyrun --dialect bsd ./hack       and then run it`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("version") {
				_, err := fmt.Println("ttykit-build (ttykit)", version.String())
				return err
			}
			err := o.parse(args, compiler, bits)
			if err == nil {
				run(o)
			}
			return err
		},
		SilenceErrors: true, SilenceUsage: true, DisableFlagsInUseLine: true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false)
	flags.SortFlags = false
	flags.BoolVar(&o.Explain, "explain", false, "list at the end what was adapted, and where")
	flags.StringVar(&compiler, "cc", "", "use `PROGRAM`, a GCC or a Clang, in place of $CC or cc")
	flags.StringVar(&bits, "bits", "", "make programs of `N` bits: 32, which is the default where it can be had, or 64")
	flags.Bool("version", false, "print the version")
	flags.BoolP("help", "h", false, "print this help")
	cmd.SetArgs(args)
	return cmd
}

func (o *Options) parse(args []string, compiler, bits string) error {
	if len(args) == 0 {
		return ErrNoCommand
	}
	var isKnown bool
	o.System, isKnown = face.Find(args[0])
	if !isKnown {
		return fmt.Errorf("%q is no system; name v7, bsd, minix or sysv before the command", args[0])
	}
	o.Command = args[1:]
	if len(o.Command) > 0 && o.Command[0] == "--" {
		o.Command = o.Command[1:]
	}
	switch {
	case len(o.Command) == 0:
		return fmt.Errorf("a command must follow %s, such as make", o.System.Name)
	case strings.HasPrefix(o.Command[0], "-"):
		return fmt.Errorf("%s is no command; options go before the system", o.Command[0])
	}
	o.Bits, isKnown = map[string]int{"": 0, "32": 32, "64": 64}[bits]
	if !isKnown {
		return fmt.Errorf("--bits %q: it must be 32 or 64", bits)
	}
	compiler = cmp.Or(strings.TrimSpace(compiler), strings.TrimSpace(os.Getenv("CC")), "cc")
	o.Compiler = strings.Fields(compiler)
	if _, err := os.Stat(compiler); err == nil { // a path may have spaces
		o.Compiler = []string{compiler}
	}
	return nil
}
