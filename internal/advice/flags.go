package advice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Value is what follows the call's flag, before any quoting for a shell.
func (c Call) Value() string {
	switch c.Method {
	case Where: // a column is found without its punctuation, so its name can lose what would split it
		return strings.ReplaceAll(plain(c.Args[0]), "=", " ") + "=" + plain(c.Args[1])
	case TimeColumn:
		return join(c.Args, ",", func(name any) string { return strings.NewReplacer(", ", " ", ",", " ").Replace(plain(name)) })
	case AR:
		return "ar:" + plain(c.Args[0])
	case AutoAR:
		return "auto"
	case AutoARIMA:
		return join(append([]any{"auto-arima"}, c.Args...), ":", plain)
	case ARIMA:
		orders, drift := c.orders()
		if drift {
			orders = append(slices.Clip(orders), "drift")
		}
		return "arima:" + join(orders, ",", plain)
	case Average, Sampled:
		if c.Args[1] == "" {
			return plain(c.Args[0])
		}
	}
	return join(c.Args, ",", plain)
}

// flag writes the call as it is typed at a shell, or as Go if the command has no such flag.
func (c Call) flag() string {
	name := c.Method.Flag()
	if name == "" {
		return c.String()
	} else if len(c.Args) == 0 && !c.Method.IsModel() {
		return "--" + name
	}
	value := c.Value()
	if slices.ContainsFunc(c.Args, func(a any) bool { _, text := a.(string); return text }) {
		value = quoted(value, c.Method.IsStep())
	}
	return "--" + name + " " + value
}

// quoted keeps a shell from acting on text. Dates and units need no quotes unless they have odd characters.
func quoted(text string, mayBeBare bool) string {
	const harmless = "abcdefghijklmnopqrstuvwxyzQ0123456789+-.,:"
	switch {
	case mayBeBare && text != "" && strings.Trim(text, harmless) == "":
		return text
	case strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }):
		var escaped strings.Builder
		for _, b := range []byte(text) {
			if b < ' ' || b > '~' || b == '\'' || b == '\\' {
				fmt.Fprintf(&escaped, `\x%02x`, b)
			} else {
				escaped.WriteByte(b)
			}
		}
		return "$'" + escaped.String() + "'"
	case strings.ContainsAny(text, "$`!\"\\"):
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return `"` + text + `"`
}
