package nb

import (
	"slices"

	"github.com/specnb/specnb/nb/internal/table"
)

// Where keeps the rows that have that value in that column, which takes one
// series out of a long file. Call it again for a second column. Case need not
// match, and a number may be written in any way.
func (f File) Where(column, value string) File {
	f.options.Where = append(slices.Clip(f.options.Where), table.Match{Column: column, Value: value})
	return f
}

// among puts the values that chose the rows after the name of a column.
func (f File) among(name string) string {
	for _, match := range f.options.Where {
		name += ", " + match.Value
	}
	return name
}
