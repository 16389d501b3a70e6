package display

import (
	"fmt"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"
)

// Show displays r as one output of a GoNB cell. Outside a notebook it prints
// r as text on standard output.
func Show(r Report) {
	if !gonbui.IsNotebook {
		fmt.Println(r)
		return
	}
	send("", r.html(true), r.String())
	gonbui.Sync()
}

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
	gonbui.SendData(&protocol.DisplayData{
		DisplayID: id,
		Data:      map[protocol.MIMEType]any{protocol.MIMETextHTML: html, protocol.MIMETextPlain: text},
	})
}
