package launcher

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	examplesFolder = "specnb-examples"

	// examplesRecord maps each file copied to the fingerprint it had then.
	examplesRecord = ".copied.json"
)

// examples returns the bundled notebooks and their data, by name.
func (l *Launcher) examples() (map[string][]byte, error) {
	notebooks, err := fs.Sub(l.bundle, "notebooks")
	if err != nil {
		return nil, err
	}
	return readTree(notebooks, func(string) bool { return false })
}

// copyExamples writes into dir the examples that it has never had, and renews
// those that are still as an earlier version wrote them. A file that the user
// edited, deleted or made stays so. It returns how many files it wrote.
func copyExamples(examples map[string][]byte, dir string) (int, error) {
	recordPath := filepath.Join(dir, examplesRecord)
	copied := map[string]string{}
	if text, err := os.ReadFile(recordPath); err == nil && (json.Unmarshal(text, &copied) != nil || copied == nil) {
		return 0, fmt.Errorf("%s is damaged: delete it", recordPath)
	}

	fresh := map[string][]byte{}
	for name, data := range examples {
		current, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(name)))
		was, known := copied[name]
		isNew := !known && errors.Is(err, fs.ErrNotExist)
		isStale := err == nil && was == fingerprint(current) && was != fingerprint(data)
		if isNew || isStale {
			fresh[name], copied[name] = data, fingerprint(data)
		}
	}
	if len(fresh) == 0 {
		return 0, nil
	}
	if err := writeFiles(dir, fresh); err != nil {
		return 0, err
	}
	record, _ := json.MarshalIndent(copied, "", " ") // strings always encode
	return len(fresh), writeFile(recordPath, record)
}
