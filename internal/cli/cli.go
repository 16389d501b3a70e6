package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"syscall"
)

// commands lists every command, in the order of the help text.
var commands = []command{
	labCommand,
	runCommand,
	reportCommand,
	setupCommand,
	installCommand,
	uninstallCommand,
	versionCommand,
}

// A command is one verb of the command line.
type command struct {
	name     string
	operands string // for the usage line; empty if it takes none
	summary  string

	// define declares the flags and returns what to do once they are parsed.
	define func(*flag.FlagSet) action
}

type action func(ctx context.Context, c call) error

// A call is what a command is given.
type call struct {
	operands       []string
	bundle         fs.FS
	stdout, stderr io.Writer
}

// A usageError is a mistake in the arguments rather than a failure of the work.
type usageError string

func (e usageError) Error() string { return string(e) }

// Exit codes.
const (
	exitOK          = 0
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// Main runs the command line and returns the exit code. The bundle holds the
// module's own source and notebooks.
func Main(bundle fs.FS, args []string, stdout, stderr io.Writer) int {
	if len(args) == 0 {
		printOverview(stderr)
		return exitUsage
	}
	name, args := args[0], args[1:]
	switch name {
	case "help", "-h", "-help", "--help":
		if len(args) == 0 {
			printOverview(stdout)
			return exitOK
		}
		name, args = args[0], []string{"-h"}
	case "-version", "--version":
		name = "version"
	}
	i := slices.IndexFunc(commands, func(c command) bool { return c.name == name })
	if i < 0 {
		fmt.Fprintf(stderr, "specnb: there is no command %q.\n\n", name)
		printOverview(stderr)
		return exitUsage
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	return commands[i].run(ctx, args, call{bundle: bundle, stdout: stdout, stderr: stderr})
}

func (cmd command) run(ctx context.Context, args []string, c call) int {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := cmd.define(flags)

	var err error
	c.operands, err = parse(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		cmd.printUsage(c.stdout, flags)
		return exitOK
	case err != nil:
		err = usageError(err.Error())
	case cmd.operands == "" && len(c.operands) > 0:
		err = usageError(fmt.Sprintf("unexpected argument %q", c.operands[0]))
	default:
		err = act(ctx, c)
	}

	var usage usageError
	switch {
	case err == nil:
		return exitOK
	case ctx.Err() != nil:
		fmt.Fprintln(c.stderr, "specnb: interrupted")
		return exitInterrupted
	case errors.As(err, &usage):
		fmt.Fprintf(c.stderr, "specnb %s: %v\n\n", cmd.name, err)
		cmd.printUsage(c.stderr, flags)
		return exitUsage
	}
	fmt.Fprintf(c.stderr, "specnb: %v\n", err)
	return exitFailure
}

// parse reads flags wherever they stand before a "--", and returns the rest.
func parse(flags *flag.FlagSet, args []string) ([]string, error) {
	var operands, literal []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, literal = args[:i], args[i+1:]
	}
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return append(operands, literal...), nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "specnb tests time series in the frequency domain, from Go notebooks.\n\nUsage: specnb COMMAND [arguments]\n\n")
	for _, cmd := range commands {
		fmt.Fprintf(w, "  %-10s %s\n", cmd.name, cmd.summary)
	}
	fmt.Fprint(w, "\n\"specnb help COMMAND\" lists a command's options.\n")
}

func (cmd command) printUsage(w io.Writer, flags *flag.FlagSet) {
	line := "specnb " + cmd.name
	if cmd.operands != "" {
		line += " " + cmd.operands
	}
	fmt.Fprintf(w, "Usage: %s\n\n%s.\n", line, cmd.summary)
	heading := "\nOptions:\n"
	flags.VisitAll(func(f *flag.Flag) {
		value, text := flag.UnquoteUsage(f)
		dashes := "--"
		if len(f.Name) == 1 {
			dashes = "-"
		}
		if f.DefValue != "" && f.DefValue != "false" && f.DefValue != "0" {
			text += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(w, "%s  %-24s %s\n", heading, dashes+f.Name+" "+value, text)
		heading = ""
	})
}
