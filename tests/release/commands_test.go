package release_test

import (
	"encoding/json"
	"errors"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// A command is a line of commands.json. Its paths start from the folder it runs in.
type command struct {
	Line    string // the arguments, with spaces between
	Stdin   string // the file that it is given
	Exit    int
	Writes  []string // files that it makes or changes
	Removes []string
	Keys    string // the file under keys/ that describes what it prints
	Serves  string // for a lab that starts, a file that it offers
	Under   string // the path at which that lab is served, if not the root
}

// labStart is the part of a line that [harness.Program.Lab] supplies.
const labStart = "lab --no-browser --port FREE"

// checkCommands runs the lines in order, since one may undo another.
func checkCommands(t *testing.T, specnb harness.Program, release string) {
	var commands []command
	list := json.NewDecoder(strings.NewReader(harness.Read(t, filepath.Join(release, "commands.json"))))
	list.DisallowUnknownFields()
	harness.Check(t, list.Decode(&commands))
	for _, c := range commands {
		t.Run("specnb "+c.Line, func(t *testing.T) {
			before := map[string]string{}
			for _, name := range c.Writes {
				content, _ := os.ReadFile(filepath.Join(specnb.Dir, name)) // most are not there yet
				before[name] = string(content)
			}
			if c.Serves != "" {
				c.serve(t, specnb)
			} else if printed := c.run(t, specnb); c.Keys != "" {
				checkKeys(t, printed, filepath.Join(release, "keys", c.Keys))
			}
			for name, was := range before {
				if harness.Read(t, filepath.Join(specnb.Dir, name)) == was {
					t.Errorf("nothing was written to %s", name)
				}
			}
			for _, name := range c.Removes {
				if _, err := os.Stat(filepath.Join(specnb.Dir, name)); !errors.Is(err, fs.ErrNotExist) {
					t.Errorf("%s was not removed", name)
				}
			}
		})
	}
}

// run checks the exit code, and returns the standard output.
func (c command) run(t *testing.T, specnb harness.Program) string {
	var stdout, stderr strings.Builder
	cmd := specnb.Command(strings.Fields(c.Line)...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if c.Stdin != "" {
		cmd.Stdin = strings.NewReader(harness.Read(t, filepath.Join(specnb.Dir, c.Stdin)))
	}
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != c.Exit {
		t.Fatalf("the exit code was %d, and is now %d (%v):\n%s", c.Exit, cmd.ProcessState.ExitCode(), err, &stderr)
	}
	return stdout.String()
}

// serve starts a lab, asks it for the file and stops it, which must give the exit code 0.
func (c command) serve(t *testing.T, specnb harness.Program) {
	lab := specnb.Lab(t, strings.Fields(strings.TrimPrefix(c.Line, labStart))...)
	defer lab.Stop()
	if lab.Link.Hostname() != "127.0.0.1" {
		t.Fatalf("it listens on %s", lab.Link.Host)
	}
	if _, status := harness.Get(t, lab.URL(c.Under+"/api/contents/"+c.Serves)); status != http.StatusOK {
		t.Errorf("the request for %s got the status %d", c.Serves, status)
	}
}
