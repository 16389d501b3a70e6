package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// maxLinks is the longest chain of symbolic links that Write follows.
const maxLinks = 40

// Write calls write with a temporary file beside path, and renames that file
// to path if all went well. An existing file keeps its permissions, and a
// symbolic link keeps pointing at the file, which is what gets replaced. A
// program that is stopped meanwhile leaves no temporary file; see [draft].
//
// An error of write's own is returned as it is. A failure of the file system
// names its cause and a cure, and wraps the system's error.
func Write(path string, write func(io.Writer) error) error {
	target, old, err := resolve(path)
	if err != nil {
		return explain(path, err)
	}
	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		if !old.Mode().IsRegular() {
			return fmt.Errorf("cannot write %q: it is a folder or a device; give the name of a file", path)
		}
		mode = old.Mode().Perm()
		if mode&0o222 == 0 {
			return explain(path, fs.ErrPermission)
		}
	}
	temp, err := create(target, mode)
	if err != nil {
		return explain(path, err)
	}
	defer temp.discard()

	buffer := bufio.NewWriter(temp)
	writeErr := write(buffer)
	// The buffer remembers a failure of the file, which tells it from write's own.
	if err = buffer.Flush(); err == nil && writeErr != nil {
		return writeErr
	}
	if err == nil && old != nil {
		err = temp.file.Chmod(mode)
	}
	if err == nil {
		err = temp.become(target)
	}
	return explain(path, err)
}

// resolve follows symbolic links, also to a file that does not exist yet, for
// which the information is nil. It never cleans a path: ".." after a linked
// folder means something else than it seems to.
func resolve(path string) (string, fs.FileInfo, error) {
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, info, err
		}
		link, err := os.Readlink(path)
		if err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path = link
	}
	return "", nil, syscall.ELOOP
}

// explain adds a cure to err, and drops the name of the temporary file from it.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if inner := errors.Unwrap(err); inner != nil {
		err = inner
	}
	cure := "choose another path"
	switch {
	case strings.HasPrefix(path, "~/"):
		cure = "write out the home folder, since only a shell knows ~"
	case errors.Is(err, fs.ErrNotExist):
		cure = "create its folder first, or choose another"
	case errors.Is(err, fs.ErrPermission):
		cure = "choose a file and a folder that you may write to"
	case errors.Is(err, errInterrupted):
		cure = "save it again"
	case errors.Is(err, syscall.ENOSPC):
		cure = "free some space, or choose another disk"
	}
	return fmt.Errorf("cannot write %q: %w; %s", path, err, cure)
}
