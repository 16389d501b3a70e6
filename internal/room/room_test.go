package room

import (
	"errors"
	"runtime/debug"
	"testing"
	"testing/synctest"
	"time"

	"github.com/specnb/specnb/spec"
)

func gcPercent() int {
	percent := debug.SetGCPercent(100)
	debug.SetGCPercent(percent)
	return percent
}

func TestRefusalSaysWhatFitsAndItsCureWorks(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(4e9))
	const want = "100000000 values are too many for this: the limit of 4 GB of memory holds about 69000000; " +
		"keep fewer; or, on a machine that has the memory, set GOMEMLIMIT=6GiB"
	if err := Reserve(1e8, "values", 55, "keep fewer"); !errors.Is(err, spec.ErrLimit) || err.Error() != want {
		t.Errorf("got %v", err)
	}
	if debug.SetMemoryLimit(6 << 30); Bytes() < 55e8 {
		t.Errorf("the cure gives room for %g bytes", Bytes())
	}
}

func TestOnlyALargeJobIsHeldBackAndOnlyWhileItLasts(t *testing.T) {
	t.Setenv("GOGC", "")
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(4e9))
	synctest.Test(t, func(t *testing.T) {
		usual := gcPercent()
		want := func(when string, percent, workers int) {
			if gcPercent() != percent || Workers(64) != workers {
				t.Errorf("%s: GOGC is %d with %d workers, want %d and %d", when, gcPercent(), Workers(64), percent, workers)
			}
		}
		_ = Reserve(1000, "values", 100, "")
		want("in a small job", usual, 64)
		_ = Reserve(1e7, "values", 100, "")
		want("in a large job", thrifty, 7)
		time.Sleep(time.Minute)
		want("after it", usual, 64)
	})
}
