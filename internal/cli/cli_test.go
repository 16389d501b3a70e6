package cli

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestExitCodesAndMessages(t *testing.T) {
	t.Setenv("SPECNB_HOME", t.TempDir())
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	for _, test := range []struct {
		args    string
		code    int
		message string
	}{
		{"", exitUsage, "Usage: specnb COMMAND"},
		{"help", exitOK, "uninstall"},
		{"--help", exitOK, "uninstall"},
		{"help run", exitOK, "--in-place"},
		{"lab --help", exitOK, "(default 8888)"},
		{"--version", exitOK, "GoNB        0.11.4"},
		{"version", exitOK, "JupyterLab  4."},
		{"uninstall", exitOK, "nothing to remove"},
		{"labs", exitUsage, `no command "labs"`},
		{"version 2", exitUsage, `unexpected argument "2"`},
		{"lab --colour", exitUsage, "not defined: -colour"},
		{"lab --port 70000", exitUsage, "from 1 to 65535"},
		{"lab --ip wheat", exitUsage, "such as 127.0.0.1"},
		{"lab --base-url ftp://wheat/", exitUsage, "such as /notebooks/"},
		{"lab a b", exitUsage, "one folder at most"},
		{"lab missing", exitFailure, "there is no folder missing"},
		{"run", exitUsage, "name a notebook"},
		{"run a.ipynb -o", exitUsage, "needs an argument"},
		{"run missing.ipynb -o a.html", exitFailure, "cannot read missing.ipynb"},
	} {
		var stdout, stderr strings.Builder
		code := Main(fstest.MapFS{}, strings.Fields(test.args), &stdout, &stderr)
		said, silent := stdout.String(), stderr.String()
		if test.code != exitOK {
			said, silent = silent, said
		}
		if code != test.code || !strings.Contains(said, test.message) || silent != "" {
			t.Errorf("specnb %s: exit code %d, want %d and %q\nstdout: %s\nstderr: %s", test.args, code, test.code, test.message, &stdout, &stderr)
		}
	}
}

func TestFlagsMayFollowOperands(t *testing.T) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	out, force := flags.String("o", "", ""), flags.Bool("force", false, "")
	operands, err := parse(flags, strings.Fields("a -o x b --force c -- -o d"))
	if want := strings.Fields("a b c -o d"); err != nil || !slices.Equal(operands, want) || *out != "x" || !*force {
		t.Errorf("operands %q, -o %q, --force %v, error %v", operands, *out, *force, err)
	}
}
