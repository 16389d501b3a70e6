package launcher

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
)

// GoNB parses a cell itself and drops what a successful build prints, so no
// wrapper of a tool can add a hint. It is built instead from a copy of its
// pinned source, in which one call goes through hintHook.
const (
	gonbModule = "github.com/janpfeifer/gonb"
	hookedFile = "internal/goexec/execcode.go"
	hookedCall = "s.executeCellImpl("

	hintHook = `package goexec

import (
	"github.com/janpfeifer/gonb/common"
	"github.com/janpfeifer/gonb/internal/hint"
	"github.com/janpfeifer/gonb/internal/kernel"
)

func (s *State) executeAndHint(msg kernel.Message, id int, lines []string, skip common.Set[int]) error {
	err := s.executeCellImpl(msg, id, lines, skip)
	if !msg.Kernel().Interrupted.Load() {
		if text := hint.For(s.TempDir, s.GoBuildFlags, err != nil); text != "" {
			_ = kernel.PublishWriteStream(msg, kernel.StreamStderr, text)
		}
	}
	return err
}
`
)

//go:embed hint/hint.go hint/show.go
var hintSource embed.FS

// hintFiles returns the files that are added to GoNB's source.
func hintFiles() map[string][]byte {
	files := map[string][]byte{"internal/goexec/hint.go": []byte(hintHook)}
	names, _ := fs.Glob(hintSource, "hint/*") // embedded files can be read
	for _, name := range names {
		files["internal/"+name], _ = hintSource.ReadFile(name)
	}
	return files
}

// addHints makes the module in dir build GoNB from a copy that gives hints.
func addHints(ctx context.Context, dir string) error {
	// Listing a package downloads its module and checks it against go.sum.
	if err := quietly(goIn(ctx, dir, "list", "-mod=readonly", "-buildvcs=false", "-find", gonbModule)); err != nil {
		return err
	}
	source, err := goIn(ctx, dir, "list", "-mod=readonly", "-m", "-f", "{{.Dir}}", gonbModule).Output()
	if err != nil {
		return err
	}
	files, err := readTree(os.DirFS(strings.TrimSpace(string(source))), func(name string) bool {
		return name == "docs" || name == "examples"
	})
	if err != nil {
		return err
	}
	if bytes.Count(files[hookedFile], []byte(hookedCall)) != 1 {
		return fmt.Errorf("this GoNB does not call %s once in %s: adapt the hook for hints", hookedCall, hookedFile)
	}
	files[hookedFile] = bytes.Replace(files[hookedFile], []byte(hookedCall), []byte("s.executeAndHint("), 1)
	maps.Copy(files, hintFiles())
	if err := writeFiles(filepath.Join(dir, "source"), files); err != nil {
		return err
	}
	return quietly(goIn(ctx, dir, "mod", "edit", "-replace", gonbModule+"=./source"))
}
