package display

import (
	"encoding/base64"
	"fmt"
	"html"
	"slices"
	"strings"
)

// The markup is styled inline, with colours that are inherited or translucent:
// an untrusted notebook drops style elements, and the theme is not known.
const (
	// The last two classes keep MathJax 2 and 3 away from dollar signs.
	openOutput = `<div class="specnb" style="max-width:920px;line-height:1.45">` +
		`<div class="tex2jax_ignore mathjax_ignore" style="overflow-wrap:anywhere">`
	endOutput = `</div></div>`

	captionStyle = "font-weight:600;font-size:13px;margin:0 0 2px"

	// In a narrow window the columns move closer, where the second padding is allowed.
	cellStyle = "padding:3px 8px;padding:3px clamp(4px,2vw - 6px,12px);max-width:none;text-align:"
)

// escape turns any text into HTML that shows it.
func escape(s string) string { return html.EscapeString(printable(s)) }

// html returns the report as one element. If live, it ends in the script that
// turns the pictures into charts.
func (r Report) html(live bool) string {
	var b strings.Builder
	b.WriteString(openOutput)
	if r.Title != "" {
		fmt.Fprintf(&b, `<div class="specnb-title" style="font-weight:600;font-size:16px;margin:6px 0">%s</div>`,
			escape(r.Title))
	}
	if r.Verdict != "" {
		b.WriteString(box("specnb-verdict", r.Tone.color(), escape(r.Verdict)))
	}
	if choices := r.choicesHTML(); choices != "" {
		b.WriteString(box("specnb-choices", Grey, choices))
	}
	for _, w := range r.Warnings {
		b.WriteString(box("specnb-warning", Orange, "<b>Warning:</b> "+escape(w)))
	}
	for _, row := range layout(r.Figures, fullWidth) {
		b.WriteString(`<div style="display:flex;flex-wrap:wrap">`)
		for _, c := range row {
			c.writeHTML(&b, live)
		}
		b.WriteString(`</div>`)
	}
	if len(r.Tables) > 0 {
		b.WriteString(`<div>`)
		for _, t := range r.Tables {
			t.writeHTML(&b)
		}
		b.WriteString(`</div>`)
	}
	for _, n := range r.Notes {
		fmt.Fprintf(&b, `<div class="specnb-note" style="font-size:12px;opacity:0.72;margin:3px 0">%s</div>`, escape(n))
	}
	if live && len(r.Figures) > 0 {
		b.WriteString(script())
	}
	b.WriteString(endOutput)
	return b.String()
}

func (r Report) choicesHTML() string {
	var parts []string
	if len(r.Choices) > 0 {
		parts = append(parts, "<b>"+choicesHeading+"</b> "+escape(strings.Join(r.Choices, " ")))
	}
	if r.Code != "" {
		parts = append(parts, "<b>"+codeHeading+`</b> <code style="white-space:pre-wrap;word-wrap:break-word;`+
			`background-color:transparent;padding:0">`+escape(r.Code)+"</code>")
	}
	return strings.Join(parts, "<br>")
}

func (c *chart) writeHTML(b *strings.Builder, live bool) {
	b.WriteString(`<div class="specnb-figure" ` +
		`style="flex-grow:1;flex-basis:350px;min-width:0;overflow:hidden;margin:8px 0">`)
	if c.title != "" {
		fmt.Fprintf(b, `<div style="%s">%s</div>`, captionStyle, html.EscapeString(c.title))
	}
	fmt.Fprintf(b, `<img alt="%s" style="display:block;width:100%%;max-width:%gpx;margin:0" `+
		`src="data:image/svg+xml;base64,%s">`,
		html.EscapeString(c.alt), 1.25*c.width, base64.StdEncoding.EncodeToString(c.svg()))
	if live {
		fmt.Fprintf(b, `<script type="application/json" data-format="%s">%s</script>`, liveFormat(), c.json())
	}
	b.WriteString(`</div>`)
}

// box sets markup on a tint, with a bar of the colour at its left.
func box(class string, c Color, markup string) string {
	return fmt.Sprintf(`<div class="%s" style="margin:6px 0;padding:7px 12px;border-left:4px solid %s;`+
		`border-radius:3px;background-color:%s">%s</div>`,
		class, c.css(1), c.css(0.1), markup)
}

func (t Table) writeHTML(b *strings.Builder) {
	header, rows, right := t.cells()
	b.WriteString(`<div style="display:inline-block;vertical-align:top;max-width:100%;` +
		`overflow-x:auto;margin:8px 32px 8px 0">`)
	if t.Title != "" {
		fmt.Fprintf(b, `<div style="%s">%s</div>`, captionStyle, escape(t.Title))
	}
	rule := "border-bottom:1px solid " + Grey.css(0.6)
	fmt.Fprintf(b, `<table style="border-collapse:collapse;table-layout:auto;margin:0;font-size:13px;color:inherit;`+
		`font-variant-numeric:tabular-nums;overflow-wrap:normal;%s">`, rule)
	writeRow := func(tag, style string, row []string) {
		fmt.Fprintf(b, `<tr style="%s">`, style)
		for j, cell := range row {
			align := "left"
			if right[j] {
				align = "right"
			}
			if !strings.Contains(cell, " ") || isNumber(cell) {
				align += ";white-space:nowrap"
			}
			fmt.Fprintf(b, `<%s style="%s%s">%s</%[1]s>`, tag, cellStyle, align, html.EscapeString(cell))
		}
		b.WriteString(`</tr>`)
	}
	if header != nil {
		b.WriteString(`<thead>`)
		writeRow("th", "background-color:transparent;"+rule, header)
		b.WriteString(`</thead>`)
	}
	b.WriteString(`<tbody>`)
	for i, row := range rows {
		style := "background-color:transparent;border-top:1px solid " + Grey.css(0.18)
		if slices.Contains(t.Highlight, i) {
			style += ";font-weight:600;background-color:" + Blue.css(0.13)
		}
		writeRow("td", style, row)
	}
	b.WriteString(`</tbody></table></div>`)
}

func errorHTML(cause, cure string) string {
	markup := "<b>Error:</b> " + escape(sentence(cause))
	if cure != "" {
		markup += "<br><b>What to do:</b> " + escape(sentence(cure))
	}
	return openOutput + box("specnb-error", Red, markup) + endOutput
}

func progressHTML(label string, percent int) string {
	return fmt.Sprintf(`<div class="specnb-progress tex2jax_ignore mathjax_ignore" style="font-size:13px">`+
		`<progress max="100" value="%d" style="width:240px;vertical-align:middle;accent-color:%s"></progress>`+
		` %s %[1]d%%</div>`,
		percent, Blue.css(1), escape(label))
}

// page returns the report as a whole document.
func (r Report) page(live bool) string {
	title := r.Title
	if title == "" {
		title = "specnb"
	}
	return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>` + escape(title) + `</title>
<style>
:root { color-scheme: light dark }
body { max-width: 920px; margin: 24px auto; padding: 0 16px; font: 14px system-ui, sans-serif }
.specnb-figure, tr { break-inside: avoid }
</style>
</head>
<body>
` + r.html(live) + `
</body>
</html>
`
}
