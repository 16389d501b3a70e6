package atomicfile

import (
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// openUnnamed returns a new file in a folder that has no entry for it, or nil if that cannot be had.
func openUnnamed(dir string, mode fs.FileMode) *os.File {
	file, err := os.OpenFile(dir, os.O_WRONLY|unix.O_TMPFILE, mode)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(handle(file)); err != nil { // it could never be given a name
		file.Close()
		return nil
	}
	return file
}

// link gives such a file a name that is not taken.
func link(file *os.File, name string) error {
	return unix.Linkat(unix.AT_FDCWD, handle(file), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
}

func handle(file *os.File) string { return fmt.Sprint("/proc/self/fd/", file.Fd()) }
