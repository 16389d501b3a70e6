//go:build unix

package atomicfile

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// writeForEver says when it has begun.
func writeForEver(w io.Writer) error {
	for first := true; ; first = false {
		if _, err := w.Write(make([]byte, 5000)); err != nil {
			return err
		}
		if first {
			fmt.Println("writing")
		}
		time.Sleep(time.Millisecond)
	}
}

// TestWriterToStop is the process that [TestStoppedWriteLeavesNothing] stops.
func TestWriterToStop(t *testing.T) {
	switch path := os.Getenv("ATOMICFILE_PATH"); os.Getenv("ATOMICFILE_DRAFT") {
	case "unnamed":
		t.Error(Write(path, writeForEver))
	case "named":
		d, err := createNamed(filepath.Dir(path)+"/", 0o666)
		must(t, err)
		t.Log(writeForEver(d))
		d.discard()
		time.Sleep(time.Minute) // for the signal to arrive
	default:
		t.Skip("another test runs it")
	}
}

// startHearing starts a process that does not ignore SIGINT, as it would if the tests run in a shell's background.
func startHearing(c *exec.Cmd) error {
	heard := make(chan os.Signal, 1)
	signal.Notify(heard, os.Interrupt)
	defer signal.Stop(heard)
	return c.Start()
}

func TestStoppedWriteLeavesNothing(t *testing.T) {
	for draft, signals := range map[string][]syscall.Signal{
		"unnamed": {syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL},
		"named":   {syscall.SIGINT, syscall.SIGTERM},
	} {
		for _, signal := range signals {
			t.Run(draft+" "+signal.String(), func(t *testing.T) {
				path := filepath.Join(t.TempDir(), "out.csv")
				if file := openUnnamed(filepath.Dir(path), 0o666); file != nil {
					file.Close()
				} else if draft == "unnamed" {
					t.Skip("this system has no files without a name")
				}
				must(t, Write(path, text("old")))
				writer := exec.CommandContext(t.Context(), os.Args[0], "-test.run=TestWriterToStop", "-test.timeout=30s")
				writer.Env = append(os.Environ(), "ATOMICFILE_PATH="+path, "ATOMICFILE_DRAFT="+draft)
				out, err := writer.StdoutPipe()
				must(t, err)
				must(t, startHearing(writer))
				_, err = bufio.NewReader(out).ReadString('\n')
				must(t, err)
				must(t, writer.Process.Signal(signal))
				if err := writer.Wait(); writer.ProcessState.Sys().(syscall.WaitStatus).Signal() != signal {
					t.Errorf("the writer ended with %v", err)
				}
				holds(t, path, "old", 1)
			})
		}
	}
}

func TestNamedDraftReplacesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.csv")
	must(t, Write(path, text("old")))
	d, err := createNamed(filepath.Dir(path)+"/", 0o666)
	must(t, err)
	must(t, text("new")(d))
	must(t, d.become(path))
	d.discard()
	holds(t, path, "new", 1)
}
