package cli

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	methodCall = regexp.MustCompile(`\b(?:(Column|Ages|Sheet|Delimiter|Decimal|Missing|Lines|Log|Diff|Detrend|Where|Sampled)\(((?:"(?:[^"\\]|\\.)*"|[^()"])*)\)|` +
		`(ColumnAt|DateOrder|TimeColumn|NoTime|AlongRows|TextAsMissing|FillGaps|DropMissing|ReplaceOutliers|SeasonalDiff|RemoveSeason|BetweenDates|Between|Average|GroupBy|AllColumns)\b(?:\(((?:"(?:[^"\\]|\\.)*"|[^()"])*)\))?)`)

	// modelCall leaves a plain ARIMA(0, 1, 1) alone, since a fit goes by that name too.
	modelCall    = regexp.MustCompile(`\bAutoARIMA\(\)(?:\.Seasonal\(\d+\))?|\bARIMA\([\d, ]+\)(?:\.Seasonal\([\d, ]+\)|\.Drift\(\))+`)
	modelPart    = regexp.MustCompile(`\d+|Drift`)
	innerCapital = regexp.MustCompile(`\B[A-Z]`)
)

// flagName is that of the flag for a method: seasonal-diff for SeasonalDiff.
func flagName(method string) string {
	return strings.ToLower(innerCapital.ReplaceAllString(method, "-$0"))
}

// asFlags rewrites advice such as SeasonalDiff(12) as --seasonal-diff 12.
func asFlags(advice string) string {
	advice = strings.NewReplacer("Cycles().Remainder()", "a report with no --model", "Cycles(), Changes() and ", "").Replace(advice)
	advice = modelCall.ReplaceAllStringFunc(advice, func(call string) string {
		kind := "arima:"
		if strings.HasPrefix(call, "Auto") {
			kind = "auto-arima:"
		}
		return "--model " + strings.TrimSuffix(kind+strings.ToLower(strings.Join(modelPart.FindAllString(call, -1), ",")), ":")
	})
	return methodCall.ReplaceAllStringFunc(advice, func(call string) string {
		parts := methodCall.FindStringSubmatch(call)
		arguments := parts[2] + parts[4]
		if parts[1] == "Where" {
			arguments = strings.Replace(strings.Replace(arguments, `", "`, "=", 1), "column, value", "column=value", 1)
		} else if strings.HasPrefix(arguments, `"`) {
			arguments = strings.ReplaceAll(arguments, `", "`, ",")
		} else {
			arguments = strings.TrimSuffix(strings.NewReplacer(", ", ",", `"`, "").Replace(arguments), ",")
		}
		return strings.TrimSpace("--" + flagName(parts[1]+parts[3]) + " " + forShell(arguments))
	})
}

// forShell puts a quoted name from a file in single quotes, if a shell would act on it in double ones.
func forShell(argument string) string {
	text, err := strconv.Unquote(argument)
	if err != nil || !strings.ContainsAny(text, "$`!") {
		return argument
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
