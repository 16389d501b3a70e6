package cell

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// CutUnit splits "depth (m)" or "depth [m]" into the name and the unit.
func CutUnit(name string) (rest, unit string) {
	open := strings.LastIndexAny(name, "([")
	if open < 0 || strings.IndexAny(name[open:], ")]") != len(name)-open-1 {
		return name, ""
	}
	return strings.TrimSpace(name[:open]), strings.TrimSpace(name[open+1 : len(name)-1])
}

// TimeUnit returns the singular noun for a unit of time such as "s", "hrs" or "days since 1850", or "".
func TimeUnit(unit string) string {
	w := Words(unit)
	if len(w) == 0 || len(w) > 1 && w[1] != "since" && w[1] != "from" && w[1] != "ad" && w[1] != "ce" || slices.Contains([]string{"mm", "dd", "an", "S", "H"}, unit) {
		return ""
	}
	return cmp.Or(unitSymbols[w[0]], MeaningOf(w[0]).Unit)
}

// agePattern takes a folded name apart: what it is, its unit, and from when it counts back.
var agePattern = regexp.MustCompile(`^(?:gas|ice|cal|calendar|calibrated|mean|median|model)*(age|time|t|date)?(?:in|cal|calendar|14c)*` +
	`(ka|kyrs?|ky|ma|myrs?|yrs?|years?|a)?(?:cal)?(bp|b2k|ago|beforepresent)?(?:1950)?$`)

// ageMeaning reads a name such as "Age [yr BP]", "age_ka" or "Time (Ma)".
func ageMeaning(folded string) (Meaning, bool) {
	if !strings.Contains(folded, "a") && !strings.Contains(folded, "b") {
		return Meaning{}, false
	}
	parts := agePattern.FindStringSubmatch(folded)
	if parts == nil {
		return Meaning{}, false
	}
	noun, unit, since := parts[1], parts[2], parts[3]
	m := Meaning{Names: "time", Unit: "year", Ago: true}
	switch {
	case strings.HasPrefix(unit, "k"):
		m.Unit = "ka"
	case strings.HasPrefix(unit, "m"):
		m.Unit = "Ma"
	}
	switch {
	case since != "":
		return m, noun != "" || unit != "" || strings.HasPrefix(folded, "cal")
	case noun == "age" && unit == "":
		return Meaning{Names: "age"}, true
	case noun == "age" && m.Unit == "year":
		return Meaning{Names: "age", Unit: m.Unit}, true
	}
	return m, noun == "age" || noun != "" && (unit == "ka" || unit == "ma")
}

// dayCounts are the astronomers' names for a time in days.
var dayCounts = wordSet("jd mjd hjd bjd rjd btjd bkjd hmjd bmjd")

func countsDays(w []string) bool {
	julian := slices.Contains(w, "julian") && (slices.Contains(w, "date") || slices.Contains(w, "day"))
	return (julian || slices.ContainsFunc(w, func(word string) bool { return dayCounts[word] })) && !slices.Contains(w, "err") && !slices.Contains(w, "error")
}
