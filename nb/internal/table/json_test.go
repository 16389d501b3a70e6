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

// points writes the values 5, 3 and 8 a minute apart, each in a pattern with t and v.
func points(pattern string) string {
	var all []string
	for i, v := range "538" {
		all = append(all, strings.NewReplacer("<t>", fmt.Sprint(1700000000+60*i), "<v>", string(v)).Replace(pattern))
	}
	return strings.Join(all, ",")
}

func where(column, value string) Options {
	return Options{Where: []Match{{Column: column, Value: value}}}
}

// nestedJSON are in the shapes that these services answer with.
var nestedJSON = []example{
	{name: "Prometheus", options: where("instance", "b"), file: `{"data":{"result":[` +
		`{"metric":{"job":"x","instance":"a","code":"200"},"values":[` + points(`[<t>,"1<v>"]`) + `]},` +
		`{"metric":{"job":"x","instance":"b","code":"500"},"values":[` + points(`[<t>,"<v>"]`) + `]}]}}`},
	{name: "Prometheus, with labels longer than the values", options: where("metric.code", "500"), file: `[` +
		`{"metric":{"code":"200"},"values":[` + points(`[<t>,"1<v>.00000000000000000000000000000000000000000000000"]`) + `]},` +
		`{"metric":{"code":"500","note":"` + strings.Repeat("x", 70) + `"},"values":[` + points(`[<t>,"<v>"]`) + `]}]`},
	{name: "Graphite", options: where("target", "b"), file: `[{"target":"a","datapoints":[` + points(`[null,<t>]`) + `]},{"target":"b","datapoints":[` + points(`[<v>,<t>]`) + `]}]`},
	{name: "InfluxDB", options: where("host", "b"), column: "mean", file: `{"results":[{"statement_id":0,"series":[` +
		`{"name":"cpu","tags":{"host":"a"},"columns":["time","mean"],"values":[` + points(`[<t>,1]`) + `]},` +
		`{"name":"cpu","tags":{"host":"b"},"columns":["time","mean"],"values":[` + points(`[<t>,<v>]`) + `]}]}]}`},
	{name: "OpenTSDB", file: `[{"metric":"m","dps":{` + points(`"<t>":<v>`) + `}}]`},
	{name: "WaterML", options: where("siteName", "Mill"), file: `{"value":{"timeSeries":[` +
		`{"sourceInfo":{"siteName":"Ford","latitude":40.5},"values":[{"value":[` + points(`{"value":"1","dateTime":<t>}`) + `]}]},` +
		`{"sourceInfo":{"siteName":"Mill","latitude":41.5},"values":[{"value":[` + points(`{"dateTime":<t>,"value":"<v>"}`) + `]}]}]}}`},
	{name: "an object of series", options: where("key", "prices"), file: `{"prices":[` + points(`[<t>000,<v>]`) + `],"volumes":[` + points(`[<t>000,99<v>]`) + `]}`},
	{name: "times further out", column: "close", file: `{"timestamp":[` + points("<t>") + `],"quote":{"open":[1.00001,2.00001,1.00001],"close":[` + points("<v>") + `]}}`},
	{name: "records with a list in each", column: "v", file: `[` + points(`{"time":<t>,"v":<v>,"parts":[[1,2],[3,4],[5,6]]}`) + `]`},
	{name: "keys in another order", column: "b", file: `{"a":{"1700000120":1,"1700000060":2},"b":{` + points(`"<t>":<v>`) + `}}`},
}

func TestNestedJSON(t *testing.T) {
	for _, e := range nestedJSON {
		e.values, e.times = "5 3 8", "2023-11-14 22:13:20 to 2023-11-14 22:15:20 by 1 minute"
		check(t, []example{e})
	}
	check(t, []example{
		{name: "a series with no values", values: "5 3 8", warning: "names 2 series, of which it has values for 1",
			file: `[{"id":"a","data":[]},{"id":"b","data":[` + points(`[<t>,<v>]`) + `]}]`},
		{name: "values with a list each", file: `[{"v":5,"raw":[1,2,3,4,5,6,7,8]},{"v":3,"raw":[1,2,3,4,5,6,7,8]}]`, values: "5 3"},
		{name: "a key that one column lacks", file: `{"a":{"1":4,"3":6},"b":{"1":5,"2":3,"3":8}}`, column: "a", values: "4 NaN 6"},
		{name: "row numbers sorted as text", file: `{"a":{"10":8,"8":5,"9":3}}`, values: "5 3 8"},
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
