package launcher

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func testLauncher(t *testing.T) *Launcher {
	return &Launcher{home: t.TempDir(), log: log.New(io.Discard, "", 0)}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, message string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), message) {
		t.Errorf("got the error %v, want one with %q", err, message)
	}
}

func TestUnfinishedPartIsBuiltAgainFromNothing(t *testing.T) {
	l := testLauncher(t)
	p := part{name: "p", doing: "baking", build: func(_ context.Context, dir string) error {
		return errors.Join(os.WriteFile(filepath.Join(dir, "half"), nil, 0o644), errors.New("power cut"))
	}}
	wantError(t, l.ensure(t.Context(), p), "power cut")

	builds := 0
	p.build = func(context.Context, string) error { builds++; return nil }
	check(t, l.ensure(t.Context(), p))
	check(t, l.ensure(t.Context(), p))
	if builds != 1 || exists(filepath.Join(l.dir(p), "half")) {
		t.Errorf("built %d times, want once, in an empty folder", builds)
	}

	p.intact = func(string) bool { return builds > 1 }
	check(t, l.ensure(t.Context(), p))
	if builds != 2 {
		t.Error("a broken part was not built again")
	}
}

func TestLaunchersTakeTurns(t *testing.T) {
	l := testLauncher(t)
	var builds atomic.Int32
	entered, release := make(chan struct{}, 4), make(chan struct{})
	p := part{name: "p", build: func(context.Context, string) error {
		builds.Add(1)
		entered <- struct{}{}
		<-release
		return nil
	}}
	var wg sync.WaitGroup
	for range 3 {
		wg.Go(func() {
			if err := l.ensure(t.Context(), p); err != nil {
				t.Error(err)
			}
		})
	}
	<-entered
	impatient, cancel := context.WithCancel(t.Context())
	cancel()
	if err := l.ensure(impatient, p); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted wait gave %v", err)
	}
	close(release)
	wg.Wait()
	if builds.Load() != 1 {
		t.Errorf("built %d times", builds.Load())
	}
}

func TestMissingPrerequisiteIsNamedBeforeAnyWork(t *testing.T) {
	for message, programs := range map[string]map[string]string{
		"install Go 1.26":            {"python3": "exit 0"},
		"python3 was not found":      {"go": "exit 0"},
		"is not Python 3.9 or later": {"go": "exit 0", "python3": "exit 1"},
		"python3-venv on Debian":     {"go": "exit 0", "python3": `case "$2" in *ensurepip*) exit 1;; esac`},
	} {
		t.Run(message, func(t *testing.T) {
			bin := t.TempDir()
			for name, script := range programs {
				check(t, writeProgram(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script+"\n")))
			}
			t.Setenv("PATH", bin)
			t.Setenv("SPECNB_PYTHON", "")
			l := testLauncher(t)
			_, err := l.Prepare(t.Context())
			wantError(t, err, message)
			if entries, _ := os.ReadDir(l.home); len(entries) > 0 {
				t.Errorf("work was started: %v", entries)
			}
		})
	}
}
