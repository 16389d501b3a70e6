package layout

import (
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
)

// tally counts the lines of one kind, and keeps the offset of the first.
type tally struct{ count, first int }

func (s *tally) add(at int) {
	if s.count++; s.count == 1 {
		s.first = at
	}
}

// skips are the lines among the data that are not rows.
type skips struct {
	comments, headers, blanks tally
	rows                      tally // comments that would fit as rows
	pending                   tally // comments that no row has followed yet
}

// commentsAround looks for comments that would fit as rows just above the data, and from there to the end.
func (l *Layout) commentsAround(end int, s *skips) {
	for at := l.first; at > 0 && !l.Bare && l.Comment(l.LineAbove(at)); {
		at = l.LineAbove(at)
		l.doubtComment(at, s)
	}
	for at := l.end; at < end; at += len(l.Line(at)) + 1 {
		if at = l.PastBlanks(at, end); l.Comment(at) {
			l.doubtComment(at, s)
		}
	}
}

// doubtComment notes a comment that fits the columns: it may be a row whose label starts with the mark.
func (l *Layout) doubtComment(at int, s *skips) {
	if s.rows.count > 0 || l.shape.key == 0 {
		return
	}
	cells := l.CellsOf(l.Line(at))
	if v := l.judge(cells, l.shape); len(cells) == l.shape.length && v.fit > 0 && v.foreign == 0 && l.shape.kinds[0] == cell.Text {
		s.rows.add(at)
	}
}

// row settles that the comments so far lie among the data.
func (s *skips) row() {
	if s.pending.count == 0 {
		return
	}
	if s.comments.count == 0 {
		s.comments.first = s.pending.first
	}
	s.comments.count, s.pending = s.comments.count+s.pending.count, tally{}
}

// saySkips accounts for the skipped lines. With times, a row that was lost shows
// as a gap. With none the rest close up over it, which needs a warning.
func (l *Layout) saySkips(s skips, timed bool) {
	say := l.Log.Note
	if !timed {
		say = l.Log.Warn
	}
	switch {
	case s.rows.count > 0:
		l.Log.Warn("A comment on %s has the cells of a row, and is skipped with any like it; "+
			"if they are data, put their first cell in quotes.", l.Place(s.rows.first))
	case s.comments.count > 0:
		say("Comments among the data are skipped: %d, the first on %s. If one stands for a missing value, write NA in its place.", s.comments.count, l.Place(s.comments.first))
	}
	if s.headers.count > 0 {
		say("The names come again on %s, and the rows below are joined to those above; to keep them apart, use %v.",
			l.Place(s.headers.first), advice.Lines.With(l.LineNumber(l.first), l.LineNumber(s.headers.first)-1))
	}
	if s.blanks.count > 0 && s.blanks.first < int(l.Rows[len(l.Rows)-1]) && !timed {
		l.Log.Warn("Blank rows are skipped, the first on %s; if they stand for missing values, use %v.",
			l.Place(s.blanks.first), advice.Missing.With(""))
	}
}
