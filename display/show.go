package display

import (
	"bytes"
	"fmt"
	"maps"
	"sync"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// Show displays r in a GoNB cell. Outside a notebook it prints r as text on standard output.
func Show(r Report) {
	if !gonbui.IsNotebook {
		fmt.Println(r)
		return
	}
	for _, output := range r.outputs() {
		gonbui.SendData(&protocol.DisplayData{Data: output})
	}
	gonbui.Sync()
}

// forms are the forms of one output, of which a front end or an export picks one.
type forms = map[protocol.MIMEType]any

const mimePDF = "application/pdf"

func plainForms(html, text string) forms {
	return forms{protocol.MIMETextHTML: html, protocol.MIMETextPlain: text}
}

// outputs returns r as HTML for a browser, SVG for Markdown and PDF for LaTeX, each of them whole.
// Such pictures weigh less than a PNG would, and need no time to raster. LaTeX shrinks
// a picture to one page, so further pages follow as outputs that are otherwise empty.
func (r Report) outputs() []forms {
	if len(r.Figures) == 0 {
		return []forms{plainForms(r.html(true), r.String())}
	}
	var first forms
	var picture []byte
	var drawing sync.WaitGroup
	drawing.Go(func() { first = plainForms(r.html(true), r.String()) })
	p := newPoster(r, printWidth)
	drawing.Go(func() { picture = p.svg(0) })
	var all []forms
	for _, page := range p.pages(latexHeight) {
		output := plainForms("", "")
		var file bytes.Buffer
		if page.writePDF(&file) == nil { // only a damaged font could fail
			output[mimePDF] = file.Bytes()
		}
		all = append(all, output)
	}
	drawing.Wait()
	maps.Copy(all[0], first)
	all[0][protocol.MIMEImageSVG] = string(picture)
	return all
}

// latexHeight is the height at which a picture of printWidth, as nbconvert scales it, fills the 9 inches of its text.
const latexHeight = 1130

// ShowError displays a short box that says what went wrong and what to do
// about it, or prints the same outside a notebook. Cause and cure are clauses,
// with no capital and no full stop; cure may be empty.
func ShowError(cause, cure string) {
	text := "Error: " + sentence(cause)
	if cure != "" {
		text += "\nWhat to do: " + sentence(cure)
	}
	if !gonbui.IsNotebook {
		fmt.Println(text)
		return
	}
	send("", errorHTML(cause, cure), text)
	gonbui.Sync()
}

// send adds an output to the cell, or replaces the one that has the same id.
func send(id, html, text string) {
	gonbui.SendData(&protocol.DisplayData{DisplayID: id, Data: plainForms(html, text)})
}
