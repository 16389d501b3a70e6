package display

// Report is one output: a verdict in words, figures, tables and small print.
// Every string in it is plain text and is never read as markup or code.
type Report struct {
	Title    string
	Verdict  string
	Tone     Tone
	Figures  []Figure
	Tables   []Table
	Warnings []string
	Notes    []string // method, settings, credit

	// Choices are sentences on what was decided for the reader, and Code is the
	// line of Go that does the same. Both follow the verdict.
	Choices []string
	Code    string
}

// The headings of a report's choices and code.
const (
	choicesHeading = "What was done:"
	codeHeading    = "To repeat it in Go:"
)

// Tone says how a verdict should look.
type Tone int

// The tones of a verdict.
const (
	Neutral  Tone = iota // a description, not a test
	Retained             // no evidence against the null hypothesis
	Rejected             // evidence against it
)

// Table holds formatted cells. Columns of numbers are aligned to the right.
type Table struct {
	Title     string
	Header    []string
	Rows      [][]string
	Highlight []int // indices of rows to stress
}
