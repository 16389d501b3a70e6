package launcher

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A part is one piece of the set-up, built once into a folder of its own.
type part struct {
	name  string // of its folder; it changes whenever the content would
	doing string // announces the build; empty for one too quick to mention
	build func(ctx context.Context, dir string) error

	// intact, if set, notices a finished part that has since stopped working.
	intact func(dir string) bool
}

// filesPart is a part that only holds some files.
func filesPart(name string, files map[string][]byte) part {
	return part{
		name:  name + "-" + fingerprintFiles(files),
		build: func(_ context.Context, dir string) error { return writeFiles(dir, files) },
	}
}

const completeMark = ".complete"

func (l *Launcher) dir(p part) string { return filepath.Join(l.home, p.name) }

func (l *Launcher) has(p part) bool {
	dir := l.dir(p)
	return exists(filepath.Join(dir, completeMark)) && (p.intact == nil || p.intact(dir))
}

// ensure builds the part unless it is there. Launchers that share a home take
// turns, and what an interrupted one left behind is thrown away.
func (l *Launcher) ensure(ctx context.Context, p part) error {
	if l.has(p) {
		return nil
	}
	if err := os.MkdirAll(l.home, 0o755); err != nil {
		return fmt.Errorf("%w: set SPECNB_HOME to a folder that specnb may write in", err)
	}
	dir := l.dir(p)
	unlock, err := lock(ctx, dir+".lock", func() {
		if p.doing != "" {
			l.log.Printf("Waiting for another specnb, which is %s ...", p.doing)
		}
	})
	if err != nil {
		return err
	}
	defer unlock()
	if l.has(p) {
		return nil
	}

	if p.doing != "" {
		l.log.Printf("First use: %s ...", p.doing)
	}
	start := time.Now()
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil {
		return err
	}
	if err := p.build(ctx, dir); err != nil {
		if p.doing != "" {
			err = fmt.Errorf("%s failed (it needs the network once): %w", p.doing, err)
		}
		return err
	}
	if p.doing != "" {
		l.log.Printf("Done %s (%.0f s).", p.doing, time.Since(start).Seconds())
	}
	return os.WriteFile(filepath.Join(dir, completeMark), nil, 0o644)
}

// fingerprint is a short hash of the contents, for a folder's name.
func fingerprint(contents ...[]byte) string {
	h := sha256.New()
	for _, c := range contents {
		fmt.Fprintf(h, "%d:%s", len(c), c)
	}
	return fmt.Sprintf("%x", h.Sum(nil)[:6])
}

// fingerprintFiles is the fingerprint of the names and contents of files.
func fingerprintFiles(files map[string][]byte) string {
	var contents [][]byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		contents = append(contents, []byte(name), files[name])
	}
	return fingerprint(contents...)
}

// command is exec.CommandContext, but gives the program time to clean up.
func command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 15 * time.Second
	return cmd
}

// quietly runs the command, and shows the end of its output only if it fails.
func quietly(cmd *exec.Cmd) error {
	out, err := cmd.CombinedOutput()
	if err == nil {
		return nil
	}
	const keep = 12
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	lines = lines[max(0, len(lines)-keep):]
	return fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, indent(strings.Join(lines, "\n")))
}

func indent(text string) string {
	return "    " + strings.ReplaceAll(text, "\n", "\n    ")
}
