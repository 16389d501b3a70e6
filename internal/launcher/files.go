package launcher

import (
	"io"
	"os"
	"path/filepath"

	"github.com/specnb/specnb/internal/atomicfile"
)

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// writeFiles writes each file under dir, making folders as needed. Names use
// forward slashes. A file appears whole or not at all.
func writeFiles(dir string, files map[string][]byte) error {
	for name, data := range files {
		if err := writeFile(filepath.Join(dir, filepath.FromSlash(name)), data); err != nil {
			return err
		}
	}
	return nil
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func writeProgram(path string, script []byte) error {
	if err := writeFile(path, script); err != nil {
		return err
	}
	return os.Chmod(path, 0o755)
}
