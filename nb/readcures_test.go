package nb

import (
	"archive/zip"
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table"
)

// readCase is a file that draws a message, and what comes of each cure in it.
type readCase struct {
	says    string        // a phrase of the message, which every cure must remove
	file    string        // the content
	chain   readChain     // the calls that draw it
	instead advice.Method // a call of the chain that the cures replace
	supply  readChain     // calls for the blanks and the bare methods of the message
	want    readOutcomes
}

// readOutcomes has what some cures give, by their Go: the first values and their
// count, or a phrase of a later refusal. Any other must give values.
type readOutcomes map[string]string

// readChain is the calls after Load. Settings apply first, then the choice of a column, then steps.
type readChain []advice.Call

// with adds a cure after the settings and before the steps, in place of any call of its method.
// With no arguments it takes that call out.
func (c readChain) with(cure advice.Call, instead advice.Method) readChain {
	if has := func(old advice.Call) bool { return old.Method == cure.Method }; cure.Args == nil && slices.ContainsFunc(c, has) {
		return slices.DeleteFunc(slices.Clone(c), has)
	}
	c = slices.DeleteFunc(slices.Clone(c), func(old advice.Call) bool { return old.Method == cure.Method || old.Method == instead })
	if cure.Method.IsStep() {
		return append(readChain{cure}, c...)
	}
	return append(c, cure)
}

func callOn(receiver any, c advice.Call) any {
	var args []reflect.Value
	for _, arg := range c.Args {
		args = append(args, reflect.ValueOf(arg))
	}
	return reflect.ValueOf(receiver).MethodByName(string(c.Method)).Call(args)[0].Interface()
}

// run returns the values, and all that the reader and the time line say of them.
func (c readChain) run(t *testing.T, content string) (outcome string, said []advice.Text) {
	f, choice := File{read: func() (string, error) { return content, nil }}, advice.Method("Series").With()
	var steps readChain
	for _, call := range c {
		switch method, ofFile := reflect.TypeFor[File]().MethodByName(string(call.Method)); {
		case !ofFile:
			steps = append(steps, call)
		case method.Type.Out(0) == reflect.TypeFor[File]():
			f = callOn(f, call).(File)
		default:
			choice = call
		}
	}
	chosen, position := callOn(f, choice), (*table.Table).Only
	switch choice.Method {
	case advice.Column:
		f.options.Wanted = choice.Args[0].(string)
		position = func(t *table.Table) (int, error) { return t.Find(f.options.Wanted) }
	case advice.ColumnAt:
		f, position = f.wanting(choice.Args[0].(int)), func(*table.Table) (int, error) { return choice.Args[0].(int), nil }
	case advice.GroupBy:
		many, err := chosen.(Group).open()
		if err != nil {
			t.Fatal(err)
		}
		last := many.Names[len(many.Names)-1]
		chosen, f = chosen.(Group).Member(last), f.Where(choice.Args[0].(string), last)
	}
	s, fitted := chosen.(Series), false
	for _, step := range steps {
		if step.Method == advice.AutoARIMA {
			fitted = true
		} else {
			s = callOn(s, step).(Series)
		}
	}
	refusal := func(err error) advice.Text { return advice.Say("%v", err) }
	d, err := s.data()
	if err != nil {
		return err.Error(), []advice.Text{refusal(err)}
	}
	if err = d.Line.Regularity(); fitted {
		_, err = s.Fit(AutoARIMA()).Result()
	}
	outcome = fmt.Sprint(d.Values[:min(len(d.Values), 4)], " of ", len(d.Values))
	if err != nil {
		outcome, said = err.Error(), append(said, refusal(err))
	}
	parsed, _ := f.table() // the series was read, so these succeed
	column, _ := position(parsed)
	values, _ := parsed.Values(column)
	for _, w := range slices.Concat(parsed.Warnings, values.Warnings) {
		said = append(said, w.Text)
	}
	return outcome, said
}

// check applies each cure of the message, and returns that.
func (c readCase) check(t *testing.T) advice.Text {
	saysIt := func(m advice.Text) bool { return strings.Contains(m.Go, c.says) }
	outcome, said := c.chain.run(t, c.file)
	i := slices.IndexFunc(said, saysIt)
	if i < 0 {
		t.Fatalf("the file gives %s, and draws only %q", outcome, said)
	}
	message := said[i]
	cures := slices.Concat(c.supply, slices.DeleteFunc(slices.Clone(message.Calls), func(call advice.Call) bool {
		return slices.ContainsFunc(call.Args, func(arg any) bool { _, blank := arg.(advice.Blank); return blank })
	}))
	var applied []string
	for _, cure := range cures {
		applied = append(applied, "--"+cure.Method.Flag())
		outcome, said := c.chain.with(cure, c.instead).run(t, c.file)
		if slices.ContainsFunc(said, saysIt) {
			t.Errorf("%v leaves: %s", cure, said)
		}
		want, listed := c.want[cure.String()]
		refused := outcome[0] != '['
		if refused && (!listed || !strings.Contains(outcome, want)) || !refused && listed && outcome != want {
			t.Errorf("%v gives %s, want %s", cure, outcome, cmp.Or(want, "values"))
		}
	}
	named := regexp.MustCompile(`--[a-z-]+`).FindAllString(message.Flags, -1)
	if !slices.Equal(slices.Compact(slices.Sorted(slices.Values(named))), slices.Compact(slices.Sorted(slices.Values(applied)))) {
		t.Errorf("%v were applied, for: %s", applied, message.Flags)
	}
	for code := range c.want {
		if !slices.ContainsFunc(cures, func(cure advice.Call) bool { return cure.String() == code }) {
			t.Errorf("%s is not offered: %s", code, message)
		}
	}
	return message
}

func TestEveryCureOfTheReaderAndTheTimeLineWorks(t *testing.T) {
	var drawn []advice.Text
	cases := slices.Concat(formatCases(t), layoutCases(), numberCases(), timeCases(), timeLineCases())
	for _, c := range cases {
		t.Run(c.says, func(t *testing.T) { drawn = append(drawn, c.check(t)) })
	}
	if len(drawn) < len(cases) {
		return // some have failed, or were not asked for
	}
	for pattern, places := range readerFormats(t) {
		form := regexp.MustCompile(pattern)
		alike := slices.DeleteFunc(slices.Clone(drawn), func(m advice.Text) bool { return !form.MatchString(m.Go) })
		if len(alike) < len(places) {
			t.Errorf("%v: %d cases draw %s", places, len(alike), pattern)
		}
	}
}

func TestAKeyThatTwoColumnsShareIsChosenByPosition(t *testing.T) {
	const file = "k,k,v\n1,9,5\n2,8,3\n"
	for _, c := range []struct {
		method advice.Method
		more   []any
		want   string
	}{{advice.TimeColumn, nil, "[3 5] of 2"}, {advice.Where, []any{"8"}, "[3] of 1"}} {
		by := func(name string) string {
			outcome, _ := readChain{c.method.With(append([]any{name}, c.more...)...), advice.Column.With("v")}.run(t, file)
			return outcome
		}
		if !strings.Contains(by("k"), `write "column 0" or "column 1"`) || by("column 1") != c.want {
			t.Errorf("%s: %s, and then %s", c.method, by("k"), by("column 1"))
		}
	}
}

func TestTheReaderSpellsOutNoCall(t *testing.T) {
	capitalised := regexp.MustCompile(`[A-Z]\w+`)
	inspectReader(t, func(node ast.Node, place string) bool {
		text, _ := constantText(node)
		for _, word := range capitalised.FindAllString(text, -1) {
			if method := advice.Method(word); method.Flag() != "" && !method.IsModel() {
				t.Errorf("%s: %s would reach the command line as Go", place, word)
			}
		}
		return calledName(node) != "Note" // the command shows no preview of a file
	})
}

// inspectReader walks the source of the reader and the time line.
func inspectReader(t *testing.T, visit func(node ast.Node, place string) bool) {
	files := token.NewFileSet()
	for _, root := range []string{"internal/table", "internal/timeline", "parquet"} {
		if err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(files, path, nil, 0)
			if err == nil {
				ast.Inspect(file, func(n ast.Node) bool { return n != nil && visit(n, files.Position(n.Pos()).String()) })
			}
			return err
		}); err != nil {
			t.Fatal(err)
		}
	}
}

// readerFormats returns a pattern for each format that takes advice, and where it is written.
// Such a format has a %v, or an argument from package advice, whose method is then in the pattern.
func readerFormats(t *testing.T) map[string][]string {
	verb, places := regexp.MustCompile(`%[a-z]`), map[string][]string{}
	inspectReader(t, func(node ast.Node, place string) bool {
		at, formats := map[string]int{"Say": 0, "Warn": 0, "Warning": 0, "say": 0, "CellError": 3}[calledName(node)]
		if !formats {
			return true
		}
		args := node.(*ast.CallExpr).Args[at:]
		format, constant := constantText(args[0])
		if !constant && !node.(*ast.CallExpr).Ellipsis.IsValid() {
			t.Errorf("%s: the format is not a constant", place)
		}
		advises := strings.Contains(format, "%v")
		pattern := verb.ReplaceAllStringFunc(regexp.QuoteMeta(format), func(string) string {
			if args = args[1:]; methodIn(args[0]) == "" {
				return ".*"
			}
			advises = true
			return methodIn(args[0]) + `\b.*`
		})
		if advises {
			places[pattern] = append(places[pattern], place)
		}
		return true
	})
	if len(places) == 0 {
		t.Error("no format was found")
	}
	return places
}

func calledName(node ast.Node) string {
	if call, ok := node.(*ast.CallExpr); ok {
		switch f := call.Fun.(type) {
		case *ast.Ident:
			return f.Name
		case *ast.SelectorExpr:
			return f.Sel.Name
		}
	}
	return ""
}

// methodIn returns M for advice.M and for advice.M.With(...).
func methodIn(e ast.Expr) string {
	if calledName(e) == "With" {
		e = e.(*ast.CallExpr).Fun.(*ast.SelectorExpr).X
	}
	if s, ok := e.(*ast.SelectorExpr); ok && fmt.Sprint(s.X) == "advice" {
		return s.Sel.Name
	}
	return ""
}

// constantText returns the value of a string literal, or of a sum of them.
func constantText(node ast.Node) (string, bool) {
	switch n := node.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(n.Value)
		return text, err == nil
	case *ast.BinaryExpr:
		left, isLeft := constantText(n.X)
		right, isRight := constantText(n.Y)
		return left + right, isLeft && isRight
	}
	return "", false
}

// rowsOf writes n lines. The value v runs 5, 3, 8, 1, ... in no order.
func rowsOf(n int, row func(i, v int) string) (text string) {
	for i := range n {
		text += row(i, []int{5, 3, 8, 1, 9, 4, 7, 2, 6, 5, 1, 8, 3}[i%13]) + "\n"
	}
	return text
}

// timedRows writes a value at each time.
func timedRows(header string, times ...any) string {
	return header + ",v\n" + rowsOf(len(times), func(i, v int) string { return fmt.Sprint(times[i], ",", v) })
}

func formatCases(t *testing.T) []readCase {
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	var workbook, archive strings.Builder
	book, long := excelize.NewFile(), strings.Repeat("long ", 50)+".csv"
	must(book.SetSheetName("Sheet1", "100% a"))
	_, err := book.NewSheet("b")
	must(err)
	must(book.SetSheetCol("100% a", "A1", &[]any{"v", 5, 3, 8, 1, 9}))
	must(book.SetSheetCol("b", "A1", &[]any{"v", 2, 7, 4, 6, 0}))
	must(book.Write(&workbook))
	packer := zip.NewWriter(&archive)
	for name, content := range map[string]string{long: "v\n5\n3\n8\n", "b.csv": "v\n1\n"} {
		w, err := packer.Create(name)
		must(err)
		_, err = fmt.Fprint(w, content)
		must(err)
	}
	must(packer.Close())
	return []readCase{
		{says: "2 sheets hold numbers", file: workbook.String(),
			want: readOutcomes{`Sheet("100% a")`: "[5 3 8 1] of 5"}},
		{says: "holds 2 files", file: archive.String(), want: readOutcomes{`Sheet("` + long + `")`: "[5 3 8] of 3"}},
		{says: "is no workbook", file: "v\n5\n3\n", chain: readChain{advice.Sheet.With("a")},
			supply: readChain{advice.Sheet.With()}, want: readOutcomes{"Sheet()": "[5 3] of 2"}},
		{says: "one number or several", file: "12,500\n13,250\n11,750\n",
			want: readOutcomes{`Delimiter(",")`: "2 columns hold values",
				`Decimal(",")`: "[12.5 13.25 11.75] of 3", `Decimal(".")`: "[12500 13250 11750] of 3"}},
		{says: "no rows of numbers", file: "k~v\na~5\nb~3\n",
			supply: readChain{advice.Delimiter.With("~")}, want: readOutcomes{`Delimiter("~")`: "[5 3] of 2"}},
		{says: "ten million rows", file: strings.Repeat(strings.Repeat("5,3,8,1,9,", 199)+"5,3,8,1,9\n", 10_001),
			chain: readChain{advice.AlongRows.With()}, supply: readChain{advice.Lines.With(1, 2)},
			want: readOutcomes{"Lines(1, 2)": "[5 3 8 1] of 2000"}},
	}
}

func layoutCases() []readCase {
	years := func(from, n int) string {
		return rowsOf(n, func(i, v int) string { return fmt.Sprint(from+i, ",", v) })
	}
	const wide = "land,1980,1981,1982\na,5,3,8\nb,1,9,4\n"
	return []readCase{
		{says: "only that on lines 2 to 7 is read",
			file: "year,v\n" + years(1990, 6) + "\nOther\nyear,w\n" + years(2000, 3),
			want: readOutcomes{"Lines(11, 0)": "[5 3 8] of 3"}},
		{says: "that on lines 2 to 7 is skipped", file: "year,v\n" + years(1990, 6) + "date,a,b\n" +
			rowsOf(28, func(i, v int) string { return fmt.Sprintf("2024-01-%02d,%d,x", i+1, v) }),
			want: readOutcomes{"Lines(2, 7)": "[5 3 8 1] of 6"}},
		{says: "spaces do not show which are absent", file: "5 3 8 1\n2 9 4\n6 1 2 3\n7 1 1 2\n",
			supply: readChain{advice.Lines.With(3, 4)},
			want:   readOutcomes{"AlongRows()": "[5 3 8 1] of 15", "Lines(3, 4)": "4 columns hold values"}},
		{says: "has 3 cells, but there are 2", file: "year,v\n" + years(1990, 30) + "2020,1,5\n2021,4\n",
			supply: readChain{advice.Delimiter.With(";")},
			want:   readOutcomes{"Lines(2, 31)": "[5 3 8 1] of 30", `Delimiter(";")`: "is not a number"}},
		{says: "The names come again", file: "v\n5\n3\nv\n8\n", want: readOutcomes{"Lines(2, 3)": "[5 3] of 2"}},
		{says: "Blank rows are skipped", file: "v\n5\n\n3\n8\n", want: readOutcomes{`Missing("")`: "[5 NaN 3 8] of 4"}},
		{says: "that pandas writes", file: "0\n5.5\n3.5\n", want: readOutcomes{"Lines(2, 0)": "[5.5 3.5] of 2"}},
		{says: "is read as a unit", file: "v\n-\n5\n3\n", want: readOutcomes{"Lines(2, 0)": "[NaN 5 3] of 3"}},
		{says: "2 columns are called", file: "v,v\n5,1\n3,9\n8,4\n", chain: readChain{advice.Column.With("v")},
			instead: advice.Column,
			want:    readOutcomes{"ColumnAt(0)": "[5 3 8] of 3", "ColumnAt(1)": "[1 9 4] of 3"}},
		{says: "it names some of the rows", file: wide, chain: readChain{advice.Column.With("B")},
			instead: advice.Column,
			want:    readOutcomes{`Where("land", "b")`: "[1 9 4] of 3"}},
		{says: "runs across the series", file: wide, chain: readChain{advice.Column.With("1980")},
			instead: advice.Column,
			want:    readOutcomes{`Where("land", "a")`: "[5 3 8] of 3"}},
		{says: "no column holds values", file: "year,a,b\n1990,x,y\n1991,z,w\n",
			supply: readChain{advice.Column.With("a")},
			want:   readOutcomes{`Column("a")`: "is not a number", "NoTime()": "[1990 1991] of 2"}},
		{says: "4 columns hold values", file: "V1,V2,V3,V4\n5,3,8,1\n2,9,4,7\n6,1,2,3\n",
			supply: readChain{advice.Column.With("V2"), advice.ColumnAt.With(2)},
			want:   readOutcomes{"AlongRows()": "[5 3 8 1] of 12", `Column("V2")`: "[3 9 1] of 3", "ColumnAt(2)": "[8 4 2] of 3"}},
		{says: "The last line is short", file: "5 3 8 1\n2 9 4 7\n6 1 2 3\n4 5\n",
			want: readOutcomes{"AlongRows()": "[5 3 8 1] of 14", "Lines(0, 3)": "4 columns hold values"}},
		{says: "The twelve columns after the year", supply: readChain{advice.ColumnAt.With(1)},
			file: rowsOf(6, func(i, v int) string { return fmt.Sprint(1990+i, ",", v, ",2,7,4,6,1,9,3,8,5,2,7") }),
			want: readOutcomes{"ColumnAt(1)": "[5 3 8 1] of 6"}},
	}
}

func numberCases() []readCase {
	return []readCase{
		{says: "three decimals or a thousands separator", file: "t;v\n1;1,234\n2;2,000\n",
			want: readOutcomes{`Decimal(".")`: "[1234 2000] of 2", `Decimal(",")`: "[1.234 2] of 2"}},
		{says: "does not fit the column's decimal mark", file: "v\n5.5\n3.25\n",
			chain:  readChain{advice.Decimal.With(",")},
			supply: readChain{advice.Decimal.With(".")}, want: readOutcomes{`Decimal(".")`: "[5.5 3.25] of 2"}},
		{says: "nor are most of its cells", file: "year,k~v\n1990,a~5\n1991,b~3\n",
			supply: readChain{advice.Delimiter.With("~")}, want: readOutcomes{`Delimiter("~")`: "[5 3] of 2"}},
		{says: `"5%d" in the column`, file: "v\n5\n5%d\n3\n8\n", supply: readChain{advice.Lines.With(4, 5)},
			want: readOutcomes{`Missing("5%d")`: "[5 NaN 3 8] of 4", "Lines(4, 5)": "[3 8] of 2"}},
		{says: `xx…" in the column`, file: "v\n5\n" + strings.Repeat("x", 300) + "\n3\n8\n",
			supply: readChain{advice.Lines.With(4, 5)},
			want:   readOutcomes{"TextAsMissing()": "[5 NaN 3 8] of 4"}},
		{says: `nor is "X"`, file: "v\n5\nx\n3\nX\n8\n", want: readOutcomes{`Missing("x")`: "[5 NaN 3 NaN] of 5"}},
		{says: `nor is "y"`, file: "v\n5\nx\n3\ny\n8\n", want: readOutcomes{"TextAsMissing()": "[5 NaN 3 NaN] of 5"}},
		{says: "a code for a missing value", file: "v\n5\n-999\n3\n",
			want: readOutcomes{`Missing("-999")`: "[5 NaN 3] of 3"}},
	}
}

func timeCases() []readCase {
	v, asWritten := readChain{advice.Column.With("v")}, readOutcomes{"NoTime()": "[5 3 8 1] of 12"}
	twelve := func(header string, time func(i int) any) string {
		return header + ",v\n" + rowsOf(12, func(i, v int) string { return fmt.Sprint(time(i), ",", v) })
	}
	return []readCase{
		{says: "no times that are plain numbers", file: "depth,v\n1,5\n3,3\n2,8\n",
			chain:  append(v, advice.Ages.With()),
			supply: readChain{advice.TimeColumn.With("depth")},
			want:   readOutcomes{`TimeColumn("depth")`: "[3 8 5] of 3", "Ages()": "[5 3 8] of 3"}},
		{says: "are ages", file: twelve("age (yr BP)", func(i int) any { return 10 * i }),
			want: readOutcomes{"Ages()": "[8 1 5 6] of 12"}},
		{says: "turns the rows round", file: twelve("x", func(i int) any { return 12 - i }), chain: v, want: asWritten},
		{says: "rises throughout, and is taken",
			file:  rowsOf(12, func(i, v int) string { return fmt.Sprint(i*i, "\t", v) }),
			chain: readChain{advice.ColumnAt.With(1)}, want: asWritten},
		{says: "have been sorted", chain: v, want: readOutcomes{"NoTime()": "[5 3 8 1] of 2000"},
			file: "step,v\n" + rowsOf(2000, func(i, v int) string { return fmt.Sprint((i+10)%2000, ",", v) })},
		{says: "not in order of time", file: timedRows("date", "2024-01-03", "2024-01-02", "2024-01-01"),
			chain: readChain{advice.NoTime.With()}, want: readOutcomes{"NoTime()": "[8 3 5] of 3"}},
		{says: "a span of two years", file: timedRows("season", "2001-02", "2002-03", "2003-04"),
			want: readOutcomes{"NoTime()": "[5 3 8] of 3"}},
		{says: "is not a time", file: "date,n,v\n2024-01-01,1,5\n2024-01-32,2,3\n2024-01-03,3,8\n2024-01-04,4,1\n",
			chain:  v,
			supply: readChain{advice.TimeColumn.With("n"), advice.Lines.With(4, 5)},
			want:   readOutcomes{`TimeColumn("n")`: "[5 3 8 1] of 4", "NoTime()": "[5 3 8 1] of 4", "Lines(4, 5)": "[8 1] of 2"}},
		{says: "is not a week", file: "year,week,v\n2021,51,5\n2021,52,3\n2021,53,8\n2022,1,1\n", chain: v,
			want: readOutcomes{"NoTime()": "[5 3 8 1] of 4"}},
		{says: "but the rows above are", file: timedRows("date", "2024-01", "2024-02", "2024-Q1", "2024-Q2"),
			supply: readChain{advice.Lines.With(2, 3)}, want: readOutcomes{"Lines(2, 3)": "[5 3] of 2"}},
		{says: "is no date in the order", file: timedRows("date", "01/13/2024", "01/14/2024"),
			chain:  readChain{advice.DateOrder.With("dmy")},
			supply: readChain{advice.DateOrder.With("mdy")}, want: readOutcomes{`DateOrder("mdy")`: "[5 3] of 2"}},
		{says: "the year first or last", file: timedRows("date", "10/01/03", "10/01/02", "10/01/01"),
			want: readOutcomes{`DateOrder("ymd")`: "[8 3 5] of 3"}},
		{says: "the day or the month first", file: timedRows("date", "01/02/2024", "02/01/2024"),
			want: readOutcomes{`DateOrder("dmy")`: "[3 5] of 2", `DateOrder("mdy")`: "[5 3] of 2"}},
		{says: "are read as midnight", file: "d,time,v\n2024-01-01,09:00,5\n2024-01-01,,3\n2024-01-02,09:00,8\n",
			want: readOutcomes{`TimeColumn("d")`: "1 time is repeated"}},
		{says: "counts a part of the time",
			file:  "month,v\n" + rowsOf(30, func(i, v int) string { return fmt.Sprint(12-i%12, ",", v) }),
			chain: v, want: readOutcomes{"NoTime()": "[5 3 8 1] of 30"}},
		{says: "in an unknown spelling",
			file: twelve("when", func(i int) any { return fmt.Sprint("run", i, "of2024") }), want: asWritten},
		{says: `"x, m" falls throughout`,
			file: "v,\"x, m\"\n" + rowsOf(12, func(i, v int) string { return fmt.Sprint(v, ",", 12-i) }), chain: v,
			want: readOutcomes{`TimeColumn("x, m")`: "[8 1 5 6] of 12", "NoTime()": "[5 3 8 1] of 12"}},
		{says: "nearer to the values",
			file:  "date,a,date,v\n2024-01-01,1,2023-05-03,5\n2024-01-02,9,2023-05-02,3\n2024-01-03,4,2023-05-01,8\n",
			chain: v,
			want:  readOutcomes{`TimeColumn("column 2")`: "[8 3 5] of 3", `TimeColumn("column 0")`: "[5 3 8] of 3"}},
		{says: "has other dates",
			file: "published,date,v\n2024-01-01,2023-05-03,5\n2024-01-02,2023-05-02,3\n2024-01-03,2023-05-01,8\n",
			want: readOutcomes{`TimeColumn("date")`: "[8 3 5] of 3", `TimeColumn("published")`: "[5 3 8] of 3"}},
		{says: "seems to tell 2 series apart",
			file: twelve("k", func(int) any { return "a" }) + rowsOf(10, func(_, v int) string { return fmt.Sprint("b,", -v) }),
			want: readOutcomes{`Where("k", "a")`: "[5 3 8 1] of 12", `GroupBy("k")`: "[-5 -3 -8 -1] of 10", "NoTime()": "[5 3 8 1] of 22"}},
	}
}

func timeLineCases() []readCase {
	v := readChain{advice.Column.With("v")}
	days, counted := timedRows("date", "2024-01-01", "2024-01-02", "2024-01-03"), "v\n"+rowsOf(20, func(_, v int) string { return fmt.Sprint(v) })
	skipping := func(time func(i int) any) string {
		return "time,v\n" + rowsOf(40, func(i, v int) string { return fmt.Sprint(time(i+min(1, i/2)), ",", v) })
	}
	return []readCase{
		{says: "unevenly spaced", file: timedRows("time", 0, 2, 4, 6, 8, 11, 12, 14),
			supply: readChain{advice.Average.With(4.0, ""), advice.Between.With(0.0, 8.0)},
			want: readOutcomes{"FillGaps()": "[5 3 8 1] of 8", "DropMissing()": "[5 3 8 1] of 8",
				`Average(4, "")`: "[4 4.5 6.5 4.5] of 4", "Between(0, 8)": "[5 3 8 1] of 5"}},
		{says: "is skipped (0.5)", file: skipping(func(i int) any { return float64(i) / 4 }),
			want: readOutcomes{"FillGaps()": "[5 3 5.5 8] of 41", "DropMissing()": "[5 3 8 1] of 40", "Between(0.7, 10)": "[8 1 9 4] of 38"}},
		{says: "is skipped (2020-03)",
			file: skipping(func(i int) any { return fmt.Sprintf("%d-%02d", 2020+i/12, 1+i%12) }),
			want: readOutcomes{`BetweenDates("2020-04", "2023-05")`: "[8 1 9 4] of 38"}},
		{says: "1 time is repeated", file: "year,v,n\n1990,5,21\n1991,3,22\n1991,8,23\n1992,1,24\n1993,9,25\n",
			chain:  append(v, advice.TimeColumn.With("year")),
			supply: readChain{advice.Between.With(1992.0, 1993.0), advice.TimeColumn.With("n")},
			want: readOutcomes{`Average(1, "year")`: "[5 5.5 1 9] of 4", "Between(1992, 1993)": "[1 9] of 2",
				`TimeColumn("n")`: "[5 3 8 1] of 5", "NoTime()": "[5 3 8 1] of 5"}},
		{says: "2 times are repeated", file: "year,half,v\n1990,1,5\n1990,7,3\n1991,1,8\n1991,7,1\n",
			chain:  append(v, advice.TimeColumn.With("year")),
			supply: readChain{advice.Where.With("half", "7"), advice.Lines.With(3, 4), advice.TimeColumn.With("year", "half")},
			want: readOutcomes{`Where("half", "7")`: "[3 1] of 2", "Lines(3, 4)": "[3 8] of 2", `Average(1, "year")`: "[4 4.5] of 2",
				`TimeColumn("year", "half")`: "[5 3 8 1] of 4", "NoTime()": "[5 3 8 1] of 4"}},
		{says: "tells 2 series apart",
			file: "year,k,v\n" + rowsOf(12, func(i, v int) string { return fmt.Sprintf("%d,%c,%d", 1990+i/2, 'a'+i%2, v) }),
			want: readOutcomes{`Where("k", "a")`: "[5 8 9 7] of 6", `GroupBy("k")`: "[3 1 4 2] of 6"}},
		{says: "the clock is coarser",
			file: "time,v\n" + rowsOf(24, func(i, v int) string { return fmt.Sprintf("2024-01-01 10:00:%02d,%d.5", i/2, v) }),
			want: readOutcomes{`Sampled(2, "second")`: "[5.5 3.5 8.5 1.5] of 24", "NoTime()": "[5.5 3.5 8.5 1.5] of 24",
				`Average(1, "second")`: "[4.5 5 7 5] of 12"}},
		{says: "far from the rest", file: timedRows("time", 1, 2, 3, 5, 6, 60_000_000),
			chain: append(v, advice.TimeColumn.With("time"), advice.FillGaps.With()),
			want:  readOutcomes{"Between(1, 6)": "[5 3 8 4.5] of 6"}},
		{says: "2 separate recordings",
			file: "time,v\n" + rowsOf(40, func(i, v int) string { return fmt.Sprint(i+i/22*9000, ",", v) }),
			want: readOutcomes{"Between(0, 21)": "[5 3 8 1] of 22", "DropMissing()": "[5 3 8 1] of 40"}},
		{says: "ten million in all", file: timedRows("time", 0, 1, 1000, 1001, 2000, 2001),
			chain:  append(v, advice.TimeColumn.With("time"), advice.FillGaps.With()),
			supply: readChain{advice.Average.With(1000.0, ""), advice.Between.With(0.0, 1.0)},
			want:   readOutcomes{"Between(0, 1)": "[5 3] of 2", `Average(1000, "")`: "[4 4.5] of 2"}},
		{says: "which are no dates", file: counted, chain: readChain{advice.BetweenDates.With("2024", "")},
			instead: advice.BetweenDates,
			supply:  readChain{advice.Between.With(1.0, 2.0)}, want: readOutcomes{"Between(1, 2)": "[3 8] of 2"}},
		{says: "the interval has no unit", file: days, chain: readChain{advice.Average.With(1.0, "")},
			want: readOutcomes{`Average(1, "day")`: "[5 3 8] of 3"}},
		{says: "cannot be turned into", file: counted, chain: readChain{advice.Average.With(1.0, "day")},
			supply: readChain{advice.Sampled.With(4.0, "day")},
			want:   readOutcomes{`Average(10, "")`: "[5 4.9] of 2", `Sampled(4, "day")`: "[4.25 5.5 5 4.75] of 5"}},
	}
}
