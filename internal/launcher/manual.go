package launcher

import (
	"bytes"
	"context"
	"path"
	"strings"
)

const manualFolder = "docs"

// withManual returns Python's arguments to run the script serve, so that the lab
// it starts shows the bundled manual as scripts/manual.py describes. The manual's
// links to notebooks lead to examples, a path from the lab's folder.
func (l *Launcher) withManual(ctx context.Context, serve, examples string) ([]string, error) {
	pages, err := readTree(l.bundle, func(name string) bool {
		top, _, _ := strings.Cut(name, "/")
		return top != "." && top != manualFolder
	})
	if err != nil {
		return nil, err
	}
	for name, page := range pages {
		pages[name] = bytes.ReplaceAll(page, []byte("../notebooks/"), []byte(path.Join("..", examples)+"/"))
	}
	manual := part{
		name:  "manual-" + fingerprintFiles(pages),
		build: func(_ context.Context, dir string) error { return writeFiles(dir, pages) },
	}
	return []string{
		"-c", string(asset("scripts/manual.py")) + serve,
		"--ServerApp.contents_manager_class=__main__.WithManual",
		"--WithManual.manual_dir=" + l.dir(manual),
	}, l.ensure(ctx, manual)
}
