package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
)

var errInterrupted = errors.New("the program was interrupted")

// draft is a file that is being written. Where the system allows, it has no name until it is whole, and so goes
// with the process however that ends. While it has a hidden name, the signals that would end the process wait.
type draft struct {
	file    *os.File
	hidden  string         // the name that it has, or will have on its way to replace a file
	signals chan os.Signal // nil until it has that name
}

// create starts a draft in the folder of the target.
func create(target string, mode fs.FileMode) (*draft, error) {
	dir, _ := filepath.Split(target)
	if file := openUnnamed(dir+".", mode); file != nil {
		return &draft{file: file, hidden: hiddenIn(dir)}, nil
	}
	return createNamed(dir, mode)
}

func createNamed(dir string, mode fs.FileMode) (d *draft, err error) {
	d = &draft{hidden: hiddenIn(dir)}
	d.holdSignals()
	if d.file, err = os.OpenFile(d.hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		d.releaseSignals()
		return nil, err
	}
	return d, nil
}

func hiddenIn(dir string) string { return fmt.Sprintf("%s.specnb-%016x", dir, rand.Uint64()) }

// Write fails once a signal waits, so that it need not wait long.
func (d *draft) Write(p []byte) (int, error) {
	if len(d.signals) > 0 {
		return 0, errInterrupted
	}
	return d.file.Write(p)
}

// become puts the draft in the place of the target.
func (d *draft) become(target string) error {
	if err := d.file.Sync(); err != nil {
		return err
	}
	if d.signals == nil {
		// A link cannot replace a file. Only a rename can, and that needs a name to start from.
		if err := link(d.file, target); !errors.Is(err, fs.ErrExist) {
			return err
		}
		d.holdSignals()
		if err := link(d.file, d.hidden); err != nil {
			return err
		}
	} else if err := d.file.Close(); err != nil {
		return err
	}
	return os.Rename(d.hidden, target)
}

// discard removes whatever is left of the draft.
func (d *draft) discard() {
	d.file.Close()
	if d.signals != nil {
		os.Remove(d.hidden)
		d.releaseSignals()
	}
}

func (d *draft) holdSignals() {
	d.signals = make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if runtime.GOOS != "windows" && !signal.Ignored(s) { // there a signal cannot be sent again
			signal.Notify(d.signals, s)
		}
	}
}

// releaseSignals sends again any that came meanwhile.
func (d *draft) releaseSignals() {
	signal.Stop(d.signals)
	if len(d.signals) == 0 {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err == nil {
		_ = self.Signal(<-d.signals) // a process may always signal itself
	}
}
