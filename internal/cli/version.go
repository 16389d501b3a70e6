package cli

import (
	"context"
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/specnb/specnb/internal/launcher"
)

var versionCommand = command{
	name:    "version",
	summary: "Say what this binary is, and what it pins",
	define: func(*flag.FlagSet) action {
		return withLauncher(func(_ context.Context, c call, l *launcher.Launcher) error {
			facts, err := l.Describe()
			if err != nil {
				return err
			}
			fmt.Fprintf(c.stdout, "specnb %s, built with %s for %s/%s\n", moduleVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
			for _, fact := range facts {
				fmt.Fprintf(c.stdout, "  %-11s %s\n", fact.Name, fact.Value)
			}
			return nil
		})
	},
}

// moduleVersion is the tag or commit that the go command stamped on the binary.
func moduleVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
