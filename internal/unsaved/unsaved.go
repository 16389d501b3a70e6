// Package unsaved tells a notebook's user of a Save that failed. A cell often
// drops the error, and an older file would then pass for the new one.
package unsaved

import (
	"fmt"
	"os"

	"github.com/janpfeifer/gonb/gonbui"
)

// Tell returns err, and in a notebook also prints it.
func Tell(err error) error {
	if err != nil && gonbui.IsNotebook {
		fmt.Fprintln(os.Stderr, "Not saved:", err)
	}
	return err
}
