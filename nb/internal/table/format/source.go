package format

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// ReadFile returns the bytes of a file, unless it is beyond the limit.
func ReadFile(path string) (string, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return "", message.Refuse("check the path, which starts from the folder of the notebook or program", "there is no such file")
	}
	if err != nil {
		return "", unreadable(err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return "", unreadable(err)
	case info.IsDir():
		return "", message.Refuse("name a file in it", "this is a folder")
	case info.Size() > grid.MaxBytes:
		return "", grid.TooLarge()
	}
	if data, ok := readWhole(file, int(info.Size())); ok {
		return data, nil
	}
	return readUpTo(file, int(info.Size()), grid.MaxBytes)
}

// readWhole reads a file on all cores, straight into the string, if it has just that size. A pipe has not.
func readWhole(file *os.File, size int) (string, bool) {
	room.Expect(float64(size))
	data := make([]byte, size+1)
	preferLargePages(data)
	var failed atomic.Bool
	grid.InParts(grid.Cuts(size), func(_, from, to int) {
		if _, err := file.ReadAt(data[from:to], int64(from)); err != nil {
			failed.Store(true)
		}
	})
	_, err := file.ReadAt(data[size:], int64(size))
	return unsafe.String(&data[0], size), err == io.EOF && !failed.Load() // nothing writes to data again
}

// ReadAll returns the bytes of a stream, and gives up at the limit.
func ReadAll(r io.Reader) (string, error) { return readUpTo(r, 0, grid.MaxBytes) }

// readUpTo fills blocks that it joins only at the end. One buffer that grew as
// it went would take several times the limit to refuse an endless stream.
func readUpTo(r io.Reader, expected, limit int) (string, error) {
	const smallest, largest = 1 << 12, 16 << 20
	var blocks []string
	for total, size := 0, max(expected+1, smallest); total <= limit; size = min(total, largest) {
		var block strings.Builder
		size = min(size, limit+1-total)
		room.Expect(float64(total + size))
		block.Grow(size)
		n, err := io.Copy(&block, io.LimitReader(r, int64(size)))
		if err != nil {
			return "", unreadable(err)
		}
		if blocks, total = append(blocks, block.String()), total+int(n); int(n) < size {
			return strings.Join(blocks, ""), nil
		}
	}
	return "", grid.TooLarge()
}

func unreadable(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return message.Refuse("", "the file cannot be read: %v", err)
}
