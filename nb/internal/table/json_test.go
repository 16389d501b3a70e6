package table

import (
	"fmt"
	"strings"
	"testing"
)

func TestJSONShapes(t *testing.T) {
	const records = `{"year":2001,"value":1.5},{"value":-2.25,"year":2002,"note":"a,\"b\"]\n"},{"year":2003,"value":1.3e3},{"year":2004,"value":4}`
	check(t, likeClean([]example{
		{name: "records", file: "[" + records + "]"},
		{name: "lines", file: strings.ReplaceAll(records, "},", "}\r\n") + "\n\n"},
		{name: "wrapped", file: `{"count":4,"tags":["a"],"result":{"rows":[` + records + `]}}`},
		{name: "after a description", file: `[{"page":1},[` + records + `]]`},
		{name: "rows", file: "[[2001, 1.5], [2002, -2.25],\n [2003, 1300], [2004, 4]]"},
		{name: "rows under names", file: `[["year","value"],["2001","1.5"],["2002","-2.25"],["2003","1300"],["2004","4"]]`, column: "value"},
		{name: "columns", file: `{"unit":"mm", "year":[2001,2002,2003,2004], "value":[1.5,-2.25,1300,4]}`},
		{name: "keyed by time", file: `{"2004":4,"2003":1300,"2002":-2.25,"2001":1.5}`},
		{name: "pandas columns", file: `{"value":{"2001":1.5,"2002":-2.25,"2003":1300,"2004":4}}`},
		{name: "pandas split", file: `{"columns":["value"],"index":[2001,2002,2003,2004],"data":[[1.5],[-2.25],[1300],[4]]}`, column: "value"},
		{name: "nested fields", file: `{"2001":{"a":{"b":1.5}},"2002":{"a":{"b":-2.25}},"2003":{"a":{"b":1300}},"2004":{"a":{"b":4}}}`, column: "a.b"},
	}))
	check(t, []example{
		{name: "numbers", file: " [null, 1.234, 12, NaN, \"NA\"] ", values: "NaN 1.234 12 NaN NaN"},
		{name: "pandas dates as keys", file: `{"v":{"1704067200000":1,"1704153600000":5,"1704240000000":2}}`, values: "1 5 2", times: "2024-01-01 to 2024-01-03 by 1 day"},
		{name: "pandas row numbers", file: `{"v":{"0":1,"1":5,"2":2},"year":{"0":2001,"1":2002,"2":2003}}`, values: "1 5 2", times: "2001 to 2003 by 1 year"},
		{name: "absent keys", file: `[{},{"v":1},{},{"v":2},{}]`, values: "NaN 1 NaN 2 NaN"},
		{name: "title in brackets", file: "[Data]\n1\n5\n", values: "1 5"},
	})
}

func TestJSONRefusals(t *testing.T) {
	var sparse, wide strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&sparse, `{"k%d":1},`, i)
		fmt.Fprintf(&wide, `"a%d":1,"b%d":1,`, i, i)
	}
	check(t, []example{
		{name: "text first", file: `["x",1,2]`, refusal: `record 1: "x"`},
		{name: "text last", file: `[1,2,true]`, refusal: `record 3: "true"`},
		{name: "syntax", file: "[1,\n2,\n]", refusal: "line 3: the JSON is not valid"},
		{name: "bad line", file: "{\"v\":1}\n{\"v\":2\n{\"v\":3}\n", refusal: "line 2: the JSON is not valid"},
		{name: "code fence", file: "```json\n[1,2]\n```", refusal: "line 1: the JSON is not valid"},
		{name: "empty", file: "[]", refusal: "holds no table"},
		{name: "no table", file: `{"a":1,"b":{"c":2}}`, refusal: "holds no table"},
		{name: "unequal columns", file: `{"a":[1,2,3],"b":[1,2]}`, refusal: `"a" and "b" differ`},
		{name: "key twice", file: `[{"a":1,"a":2}]`, refusal: `key "a" twice`},
		{name: "deep", file: strings.Repeat("[", 100_000), refusal: "not valid"},
		{name: "ever new keys", file: "[" + sparse.String() + "{}]", refusal: "few keys in common"},
		{name: "too many keys", file: "[{" + wide.String() + `"z":1}]`, refusal: "limit of 16,384"},
	})
}
