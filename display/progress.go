package display

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/janpfeifer/gonb/gonbui"
)

const (
	progressDelay    = time.Second
	progressInterval = 250 * time.Millisecond
)

// Progress starts a progress bar, which appears only if the work lasts over a
// second. Call update as the work advances, as often as you like and from any
// goroutine, and finish when it ends, to remove the bar. Outside a notebook the
// bar goes to standard error if that is a terminal.
func Progress(label string) (update func(done, total int), finish func()) {
	if gonbui.IsNotebook {
		return track(&cellBar{label: label})
	}
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb" {
		return track(terminalBar{os.Stderr, label})
	}
	return func(int, int) {}, func() {}
}

// A bar shows how many percent of the work are done.
type bar interface {
	draw(percent int)
	erase()
}

// track keeps b up to date from a goroutine of its own, so that the workers
// never wait for the display.
func track(b bar) (update func(done, total int), finish func()) {
	var percent atomic.Int32
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		shown := int32(-1)
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-stop:
				if shown >= 0 {
					b.erase()
				}
				return
			case <-time.After(wait):
				if now := percent.Load(); now != shown {
					shown = now
					b.draw(int(now))
				}
			}
		}
	}()
	update = func(done, total int) {
		if total <= 0 {
			return
		}
		// A load is cheaper than a store when cores share the value.
		if now := int32(100 * float64(min(max(done, 0), total)) / float64(total)); now != percent.Load() {
			percent.Store(now)
		}
	}
	return update, sync.OnceFunc(func() {
		close(stop)
		<-stopped
	})
}

type cellBar struct{ label, id string }

func (b *cellBar) draw(percent int) {
	if b.id == "" {
		b.id = "specnb-progress-" + gonbui.UniqueId()
	}
	send(b.id, progressHTML(b.label, percent), fmt.Sprintf("%s %d%%", printable(b.label), percent))
}

func (b *cellBar) erase() {
	send(b.id, "", "")
	gonbui.Sync()
}

type terminalBar struct {
	w     io.Writer
	label string
}

const clearLine = "\r\x1b[K"

func (b terminalBar) draw(percent int) {
	// A line that wraps could not be erased, so it stays within 80 cells.
	label := shorten(printable(b.label), 50, func(s string) float64 { return float64(terminalWidth(s)) })
	fmt.Fprintf(b.w, "%s%s [%-20s] %3d%%", clearLine, label, strings.Repeat("=", percent/5), percent)
}

func (b terminalBar) erase() { fmt.Fprint(b.w, clearLine) }
