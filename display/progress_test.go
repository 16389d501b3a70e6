package display

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// played returns what a terminal gets while work runs on a fake clock.
func played(t *testing.T, work func(update func(done, total int))) string {
	var screen strings.Builder
	synctest.Test(t, func(*testing.T) {
		update, finish := track(terminalBar{&screen, "fit\x1b"})
		work(update)
		finish()
		update(1, 1)
		finish()
		time.Sleep(time.Minute)
	})
	return screen.String()
}

func TestQuickWorkShowsNoBar(t *testing.T) {
	got := played(t, func(update func(int, int)) {
		update(1, 2)
		time.Sleep(990 * time.Millisecond)
	})
	if got != "" {
		t.Errorf("got %q", got)
	}
}

func TestBarIsThrottledAndErased(t *testing.T) {
	got := played(t, func(update func(int, int)) {
		update(0, 0)
		for i := range 1000 {
			go update(i, 1000)
			time.Sleep(1901 * time.Microsecond)
		}
	})
	frames := strings.Split(got, clearLine)
	if len(frames) != 6 || frames[1] != `fit\x1b [==========          ]  52%` || frames[5] != "" {
		t.Errorf("got %q, want four bars from 52%% and then nothing", frames)
	}
}
