package cli

import (
	"encoding/json"
	"flag"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestNoFlagBreaksAReport(t *testing.T) {
	file := lynxFile(t)
	flags := flag.NewFlagSet("report", flag.ContinueOnError)
	commands[slices.IndexFunc(commands, func(c command) bool { return c.name == "report" })].define(flags)
	numbers := []string{"", "0", "-1", "1e-300", "1e300", "NaN", "Inf", "9223372036854775807", "-9223372036854775808"}
	try := func(name, value string) {
		stdout, stderr, code := report(file, "--column", markup, "--model", "ar:1", "--resamples", "19", "--json",
			"--"+name+"="+value)
		garbled := regexp.MustCompile(`runtime error|%!|json: unsupported`).MatchString(stderr)
		if garbled || code == exitOK && name != "json" && !json.Valid([]byte(stdout)) || code != exitOK && stderr == "" {
			t.Errorf("--%s=%s ends with %d: %s", name, value, code, stderr)
		}
	}
	t.Chdir(t.TempDir()) // for -o
	for _, n := range numbers {
		flags.VisitAll(func(f *flag.Flag) {
			for _, value := range []string{n, n + "," + n, "1," + n, n + ",year"} {
				try(f.Name, value)
			}
		})
		for _, form := range []string{"ar:N", "ma:N", "arma:N,N", "tar:1,N", "tar:N,1", "auto-arima:N", "arima:N,N,N",
			"arima:0,N,0", "arima:0,0,0,1,0,0,N", "arima:0,0,0,N,N,N,N"} {
			try("model", strings.ReplaceAll(form, "N", n))
		}
	}
}
