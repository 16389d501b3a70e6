package docker

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// The image cannot be built without a bundled example, and must hold no other notebook.
func TestContextAdmitsExactlyTheBundledExamples(t *testing.T) {
	embedded, err := exec.Command("go", "list", "-f", `{{join .EmbedFiles "\n"}}`, "..").Output()
	if err != nil {
		t.Fatal(err)
	}
	rules, err := os.ReadFile("../.dockerignore")
	if err != nil {
		t.Fatal(err)
	}
	bundled, admitted := after("notebooks", string(embedded)), after("!notebooks", string(rules))
	if len(bundled) == 0 || !slices.Equal(bundled, admitted) {
		t.Errorf("under notebooks, main.go embeds\n%q\nbut .dockerignore admits\n%q", bundled, admitted)
	}
}

// after returns the rest of each line that starts with prefix, sorted.
func after(prefix, text string) (rests []string) {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), prefix); ok {
			rests = append(rests, rest)
		}
	}
	slices.Sort(rests)
	return rests
}
