package advice

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"testing"
)

func TestACallIsWrittenAsGoAndAsAFlag(t *testing.T) {
	for _, c := range []struct {
		named       any
		code, flags string
	}{
		{Diff.With(), "Diff()", "--diff"},
		{BetweenDates, "BetweenDates", "--between-dates"},
		{[]Call{FillGaps.With(), SeasonalDiff.With(12)}, "FillGaps().SeasonalDiff(12)", "--fill-gaps --seasonal-diff 12"},
		{Remainder.With(), "Cycles().Remainder()", "--remove-cycles"},
		{Decimal.With(","), `Decimal(",")`, `--decimal ","`},
		{Lines.With(Blank("first"), 0), "Lines(first, 0)", "--lines first,0"},
		{Where.With("host", "web 1"), `Where("host", "web 1")`, `--where "host=web 1"`},
		{Where.With("a=b", "c=d"), `Where("a=b", "c=d")`, `--where "a b=c=d"`},
		{TimeColumn.With("Day, UTC", "h"), `TimeColumn("Day, UTC", "h")`, `--time-column "Day UTC,h"`},
		{Average.With(15.0, "minute"), `Average(15, "minute")`, "--average 15,minute"},
		{Average.With(2e6, ""), `Average(2000000, "")`, "--average 2000000"},
		{Between.With(1950.5, math.Inf(1)), "Between(1950.5, math.Inf(1))", "--between 1950.5,+Inf"},
		{BetweenDates.With("2024-03-01 14:30", ""), `BetweenDates("2024-03-01 14:30", "")`, `--between-dates "2024-03-01 14:30,"`},
		{AR.With(2), "AR(2)", "--model ar:2"},
		{AutoAR.With(), "AutoAR()", "--model auto"},
		{AutoARIMA.With(), "AutoARIMA()", "--model auto-arima"},
		{AutoARIMA.With(7), "AutoARIMA().Seasonal(7)", "--model auto-arima:7"},
		{ARIMA.With(1, 1, 0, true), "ARIMA(1, 1, 0).Drift()", "--model arima:1,1,0,drift"},
		{ARIMA.With(0, 1, 1, 0, 1, 1, 12), "ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12)", "--model arima:0,1,1,0,1,1,12"},
		{Method("Robust").With(), "Robust()", "Robust()"},
		{"Average, Diff() and 100%", "Average, Diff() and 100%", "Average, Diff() and 100%"},
	} {
		if got := Say("%v", c.named); got.Go != c.code || got.Flags != c.flags {
			t.Errorf("got %s and %s, want %s and %s", got.Go, got.Flags, c.code, c.flags)
		}
	}
}

func TestAShellGivesBackTheNameInAFlag(t *testing.T) {
	for _, name := range []string{"", "a b", "$(date)", "`date`", `it's "so"`, `back\slash`, "tab\there", "new\nline", "é\u202e'", "~", "*", "a;b", "!!"} {
		for _, call := range []Call{Column.With(name), Sampled.With(1, name)} {
			got, err := exec.Command("bash", "-c", "set -- "+call.flag()+`; printf %s "$#:$2"`).Output()
			if want := "2:" + call.Value(); err != nil || string(got) != want {
				t.Errorf("%s gives %q (%v), want %q", call.flag(), got, err, want)
			}
		}
	}
}

type refusal struct{ cure Text }

func (r refusal) Error() string { return "it has gaps; " + r.cure.Go }
func (r refusal) Advice() Text  { return r.cure }

func TestAnErrorKeepsItsCureInsideAMessage(t *testing.T) {
	err := fmt.Errorf("Diff(): %w", refusal{Say("use %v", FillGaps.With())})
	if got := Say("Not tested: %v.", err); got.Go != "Not tested: "+err.Error()+"." || got.Flags != "Not tested: Diff(): it has gaps; use --fill-gaps." {
		t.Errorf("%+v", got)
	}
	if cause, cure := Split(errors.New("a; b")); cause != "a; b" || cure.Go != "" {
		t.Errorf("got %q and %q", cause, cure)
	}
}

func TestTheCommandOffersOnlyWhatItCanDo(t *testing.T) {
	w := Warn(Changed, "It changes.").Offer(Try("%v shows how.", Method("Changes").With()), Try("Try %v.", Diff.With()), Try("Check it."))
	if w.String() != "It changes. Changes() shows how. Try Diff(). Check it." || w.Flags() != "It changes. Try --diff. Check it." {
		t.Errorf("%s\n%s", w, w.Flags())
	}
}

func TestWarningsOfAKindHaveTheSameCures(t *testing.T) {
	season := func(name string, period int) string {
		return Warn(Season, "%s has a season.", name).Offer(Try("Try %v.", RemoveSeason.With(period))).Kind()
	}
	if season("a", 7) != season("b", 7) || season("a", 7) == season("a", 12) {
		t.Error("the kind must follow the cure, and not the name")
	}
}

func TestAGraveCauseExplainsItsSymptoms(t *testing.T) {
	own := List{Warn(Concentrated, "few."), Warn(Bursts, "bursts."), Warn(FewReplicates, "coarse.")}
	if got := (List{Warn(Trend, "trend.")}).Merge(own).Sentences(); !slices.Equal(got, []string{"trend.", "coarse."}) {
		t.Error(got)
	}
	if got := (List{Warn(Outliers, "outlier.")}).Merge(own).Sentences(); !slices.Equal(got, []string{"outlier.", "few.", "coarse."}) {
		t.Error(got)
	}
	if got := own.Behind([]string{"mine.", "bursts."}); len(got) != 2 || got[0].Cause != Other || got[1].Cause != Bursts {
		t.Error(got)
	}
}
