package format

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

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
	return readUpTo(file, int(info.Size()), grid.MaxBytes)
}

// ReadAll returns the bytes of a stream, and gives up at the limit.
func ReadAll(r io.Reader) (string, error) { return readUpTo(r, 0, grid.MaxBytes) }

func readUpTo(r io.Reader, expected, limit int) (string, error) {
	var data strings.Builder
	data.Grow(expected)
	if _, err := io.Copy(&data, io.LimitReader(r, int64(limit)+1)); err != nil {
		return "", unreadable(err)
	}
	if data.Len() > limit {
		return "", grid.TooLarge()
	}
	return data.String(), nil
}

func unreadable(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return message.Refuse("", "the file cannot be read: %v", err)
}
