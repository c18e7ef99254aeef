//go:build linux

// Ptyrun runs a command on a new terminal. See ptyrun(1).
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/ttykit/ttykit/internal/ptyrun"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

func main() {
	ptyrun.Lead()
	if err := command().Execute(); err != nil {
		fmt.Fprintf(os.Stderr, "ptyrun: %v\nTry 'ptyrun --help'.\n", err)
		os.Exit(ptyrun.StatusFailed)
	}
}

func command() *cobra.Command {
	var o ptyrun.Options
	var dialect string
	cmd := &cobra.Command{
		Use:   "ptyrun --dialect NAME [--] COMMAND [ARG...]",
		Short: "Run a command on a new terminal",
		RunE: func(_ *cobra.Command, args []string) (err error) {
			if o.Command = args; len(args) == 0 {
				return errors.New("no command given")
			}
			if o.Dialect, err = ldisc.ParseDialect(dialect); err != nil {
				return err
			}
			ptyrun.Main(o)
			return nil
		},
		SilenceErrors: true, SilenceUsage: true, DisableFlagsInUseLine: true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false)
	flags.StringVar(&dialect, "dialect", "", "put the terminal driver of `NAME` in front of the command: v7")
	flags.BoolVarP(&o.Quiet, "quiet", "q", false, "do not name the dialect's keys at the start")
	return cmd
}
