package format

import "testing"

func TestOnlyTheMembersOfOneArrayAreCounted(t *testing.T) {
	for text, want := range map[jsonValue]bool{
		`[1, 2, 3, 4, 5]`: true, `{"a": [[1], {}, "]", 4, 5]}`: true, `[1, 2, 3]`: false,
		"[1,2]\n[3,4]\n[5,6]": false, `{"a": [1], "b": 2, "c": 3, "d": 4}`: false, `{"[": 1, "b": 2, "c": 3}`: false,
	} {
		if got := text.opensList(4); got != want {
			t.Errorf("%s: %v", text, got)
		}
	}
}
