package cli

import (
	"context"
	"flag"
	"fmt"
	"net"

	"github.com/specnb/specnb/internal/launcher"
)

var labCommand = command{
	name:     "lab",
	operands: "[FOLDER]",
	summary:  "Open JupyterLab on the example notebooks, or on a folder",
	define: func(flags *flag.FlagSet) action {
		var opt launcher.LabOptions
		flags.StringVar(&opt.IP, "ip", "127.0.0.1", "the `address` to listen on")
		flags.IntVar(&opt.Port, "port", 8888, "the `port`; if it is taken, the next free one, except behind a proxy")
		flags.Func("base-url", "the `URL` under which a proxy serves the lab, or only its path", opt.BaseURL.Set)
		flags.BoolVar(&opt.NoBrowser, "no-browser", false, "print the link without opening it")
		return withLauncher(func(ctx context.Context, c call, l *launcher.Launcher) error {
			if len(c.operands) > 1 {
				return usageError("give one folder at most")
			}
			if opt.Port < 1 || opt.Port > 65535 {
				return usageError("the port must be from 1 to 65535")
			}
			if net.ParseIP(opt.IP) == nil {
				return usageError("--ip takes an IP address, such as 127.0.0.1")
			}
			if len(c.operands) == 1 {
				opt.Folder = c.operands[0]
			}
			return l.Lab(ctx, opt, c.stdout)
		})
	},
}

var runCommand = command{
	name:     "run",
	operands: "NOTEBOOK|FOLDER...",
	summary:  "Execute notebooks with no browser, and save them as HTML or with their outputs",
	define: func(flags *flag.FlagSet) action {
		var outputs []string
		flags.Func("o", "write a .html or .ipynb `file`, or one page a notebook into a folder; may be repeated", func(path string) error {
			outputs = append(outputs, path)
			return nil
		})
		inPlace := flags.Bool("in-place", false, "save the new outputs in each notebook that runs without error")
		return withLauncher(func(ctx context.Context, c call, l *launcher.Launcher) error {
			if len(c.operands) == 0 {
				return usageError("name a notebook or a folder of notebooks")
			}
			jobs, err := launcher.Plan(c.operands, outputs, *inPlace)
			if err != nil {
				return err
			}
			return l.Run(ctx, jobs)
		})
	},
}

var setupCommand = command{
	name:    "setup",
	summary: "Fetch and build now all that lab and run need, for use offline",
	define: func(*flag.FlagSet) action {
		return withLauncher(func(ctx context.Context, _ call, l *launcher.Launcher) error {
			return l.Setup(ctx)
		})
	},
}

var installCommand = command{
	name:    "install",
	summary: "Add a \"Go (specnb)\" kernel to your own Jupyter or VS Code",
	define: func(*flag.FlagSet) action {
		return withLauncher(func(ctx context.Context, c call, l *launcher.Launcher) error {
			dir, err := l.Install(ctx)
			if err == nil {
				fmt.Fprintf(c.stdout, "Installed the kernel \"Go (specnb)\" in %s\n\"specnb uninstall\" removes it.\n", dir)
			}
			return err
		})
	},
}

var uninstallCommand = command{
	name:    "uninstall",
	summary: "Remove the kernel that install added",
	define: func(*flag.FlagSet) action {
		return func(_ context.Context, c call) error {
			dir, removed, err := launcher.Uninstall()
			if err != nil {
				return err
			}
			if removed {
				fmt.Fprintf(c.stdout, "Removed the kernel in %s\n", dir)
			} else {
				fmt.Fprintf(c.stdout, "There is no kernel in %s: nothing to remove.\n", dir)
			}
			return nil
		}
	},
}

func withLauncher(do func(context.Context, call, *launcher.Launcher) error) action {
	return func(ctx context.Context, c call) error {
		l, err := launcher.New(c.bundle, c.stderr)
		if err != nil {
			return err
		}
		return do(ctx, c, l)
	}
}
