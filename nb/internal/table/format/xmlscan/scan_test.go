package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// decoded lists the calls that Scan should make, and its error, by
// encoding/xml alone.
func decoded(stream io.Reader) string {
	var log strings.Builder
	var text []byte
	decoder := xml.NewDecoder(stream)
	for depth := 0; ; {
		token, err := decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			depth, text = depth+1, nil
			fmt.Fprintf(&log, "start %q\n", token.Name.Local)
			for _, a := range token.Attr {
				fmt.Fprintf(&log, "%q = %q\n", a.Name.Local, a.Value)
			}
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			depth--
			fmt.Fprintf(&log, "end %q after %q\n", token.Name.Local, text)
		}
		switch {
		case err == io.EOF && depth == 0:
			return log.String() + fmt.Sprint(nil)
		case err == io.EOF:
			return log.String() + fmt.Sprint(io.ErrUnexpectedEOF)
		case err != nil:
			return log.String() + fmt.Sprint(err)
		}
	}
}

func scanned(stream io.Reader, chunkSize int) string {
	var log strings.Builder
	err := Scan(stream, chunkSize, func(e *Element) error {
		fmt.Fprintf(&log, "start %q\n", e.Name)
		for _, a := range e.attributes {
			fmt.Fprintf(&log, "%q = %q\n", a.name, a.value)
		}
		return nil
	}, func(name, text []byte) error {
		fmt.Fprintf(&log, "end %q after %q\n", name, text)
		return nil
	})
	return log.String() + fmt.Sprint(err)
}

// compareScanner reads a document that ends with an error, such as io.EOF.
func compareScanner(t *testing.T, document string, ending error, chunkSize int) {
	t.Helper()
	stream := func() io.Reader { return io.MultiReader(strings.NewReader(document), iotest.ErrReader(ending)) }
	if got, want := scanned(stream(), chunkSize), decoded(stream()); got != want {
		t.Fatalf("%q in chunks of %d gives\n%s\nwant\n%s", document, chunkSize, got, want)
	}
}

var documents = []string{
	"\ufeff<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n<a>\r\n\t<b>1\r2\n</b>\n</a>\n",
	`<x:row r="1" x14ac:dy='0.25'><c r="A1" s=""/><c t='s'><v>0</v></c ></x:row>`,
	"<a\n b = \"1\"c='\"'\td=\"'>/]]>\"\r\n e='\r\n\t' /><_a.b-1 b='/'></_a.b-1\n>",
	`<t a="&lt;&#x41;">1 &amp; 2&#10;<![CDATA[<v>&]]]]>3<!-- <v> -->4]>"'</t>`,
	`<si><r><t xml:space="preserve"> é€𝄞` + "\ufffd" + `</t></r><rPh><t>か</t></rPh></si>`,
	`<!DOCTYPE a [<!ENTITY b "<c>">]><é é="é"><:a b:="1"/><a:1/><?b c?></é>`,
	"<a>\n<b>\n&nbsp;</b></a>", "<a>\n\n<b c=\n1/></a>", "<a>\n<\n", "<a>]]></a>", "<a>\ufffe</a>", "<a>\uffff</a>",
	"<a>\xed\xa0\x80</a>", "<a:b:c/>", `<a b:c:d="1"/>`, "</a><a>", `<?xml version="1.0" encoding="UTF-16"?><a/>`,
}

func TestScannerAtEverySplitAndCut(t *testing.T) {
	for _, document := range documents {
		for i := range len(document) + 1 {
			compareScanner(t, document, io.EOF, i+1)
			compareScanner(t, document[:i], io.EOF, 256)
			compareScanner(t, document[:i], io.ErrUnexpectedEOF, 256)
		}
	}
}

func TestScannerWithEveryByteInEveryPlace(t *testing.T) {
	const document = "<a><x:b c=\"1\" y:d='2'>3\r\n4</x:b><e/></a>"
	for i := range len(document) {
		for c := range 256 {
			compareScanner(t, document[:i]+string([]byte{byte(c)})+document[i:], io.EOF, 256)
			compareScanner(t, document[:i]+string([]byte{byte(c)})+document[i+1:], io.EOF, 256)
		}
	}
}

func TestScannerStopsAtARefusal(t *testing.T) {
	refusal := errors.New("refused")
	for _, tag := range []string{"<a/>", "<é/>"} {
		for last := 1; last <= 8; last++ {
			calls := 0
			call := func() error {
				if calls++; calls == last {
					return refusal
				}
				return nil
			}
			stream := strings.NewReader(strings.Repeat(tag, 1000))
			err := Scan(stream, 32, func(*Element) error { return call() }, func(_, _ []byte) error { return call() })
			if err != refusal || calls != last || stream.Len() == 0 {
				t.Errorf("%s refused at call %d: %v after %d calls, with %d bytes unread", tag, last, err, calls, stream.Len())
			}
		}
	}
}

// FuzzScanner checks that the scanner gives the elements, text and errors of
// encoding/xml, down to the line number.
func FuzzScanner(f *testing.F) {
	for _, document := range documents {
		f.Add(document, uint8(20), false)
	}
	f.Fuzz(func(t *testing.T, document string, chunkSize uint8, broken bool) {
		ending := io.EOF
		if broken {
			ending = io.ErrUnexpectedEOF
		}
		compareScanner(t, document, ending, int(chunkSize)+1)
		compareScanner(t, document, ending, len(document)+1)
	})
}
