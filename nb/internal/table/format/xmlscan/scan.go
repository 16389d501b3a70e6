package xmlscan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"unicode/utf8"
)

// Element is a start tag. Names have no namespace prefix. Its bytes are valid
// only during the call that receives it.
type Element struct {
	Name       []byte
	attributes []attribute
}

type attribute struct{ name, value []byte }

// Bytes returns the value of an attribute, which is empty if there is none.
func (e *Element) Bytes(name string) []byte {
	for i := range e.attributes {
		if a := &e.attributes[i]; len(a.name) == len(name) && a.name[0] == name[0] && string(a.name) == name {
			return a.value
		}
	}
	return nil
}

// Attr is Bytes as a string, which outlasts the call.
func (e *Element) Attr(name string) string { return string(e.Bytes(name)) }

// scanner reads XML as xml.Decoder.RawToken does, several times as fast.
//
// It reads plain tags and text itself, in place, and those are nearly all of a
// sheet. Any other token goes to the decoder: entities, CDATA, comments,
// declarations, whatever crosses the end of a chunk and whatever is malformed.
// So the decoder alone decides what is an error.
type scanner struct {
	source  decoderSource
	decoder *xml.Decoder
	start   func(*Element) error
	end     func(name, text []byte) error
	element Element
	text    []byte // since the last start tag
	depth   int
}

// Scan calls start for each element, and end, if there is one, with the text
// that came just before the element closed.
func Scan(stream io.Reader, chunkSize int, start func(*Element) error, end func(name, text []byte) error) error {
	s := &scanner{start: start, end: end}
	s.source.chunks = newReadAhead(stream, chunkSize)
	defer s.source.chunks.stop()
	s.decoder = xml.NewDecoder(&s.source)
	var err error
	for err == nil {
		if err = s.scanPlain(); err == nil {
			err = s.decode()
		}
	}
	switch {
	case err != io.EOF:
		return err
	case s.depth != 0:
		return io.ErrUnexpectedEOF
	}
	return nil
}

func (s *scanner) open() error {
	s.depth++
	s.text = s.text[:0]
	return s.start(&s.element)
}

func (s *scanner) close(name []byte) error {
	if s.depth--; s.end == nil {
		return nil
	}
	return s.end(name, s.text)
}

// scanPlain reads up to the first token that is not plain or not whole.
func (s *scanner) scanPlain() (err error) {
	chunk, at := s.source.chunk, s.source.at
	for err == nil {
		if byteAt(chunk, at) != '<' {
			end := skipText(chunk, at)
			if byteAt(chunk, end) == '\r' && byteAt(chunk, end+1) == '\n' {
				s.text, at = append(s.text, chunk[at:end]...), end+1
				continue
			}
			if byteAt(chunk, end) != '<' {
				break
			}
			s.text, at = append(s.text, chunk[at:end]...), end
		}
		if byteAt(chunk, at+1) == '/' {
			name, end := plainName(chunk, at+2)
			if end = skip(chunk, end, inSpace); name == nil || byteAt(chunk, end) != '>' {
				break
			}
			at, err = end+1, s.close(name)
			continue
		}
		end, ok := s.element.scan(chunk, at+1)
		if !ok {
			break
		}
		if at, err = end, s.open(); err == nil && chunk[end-2] == '/' {
			err = s.close(s.element.Name)
		}
	}
	s.source.at = at
	return err
}

// scan reads a plain start tag from just after its '<' to just after its '>'.
func (e *Element) scan(chunk []byte, at int) (end int, ok bool) {
	if e.Name, at = plainName(chunk, at); e.Name == nil {
		return 0, false
	}
	e.attributes = e.attributes[:0]
	for {
		switch at = skip(chunk, at, inSpace); byteAt(chunk, at) {
		case '>':
			return at + 1, true
		case '/':
			return at + 2, byteAt(chunk, at+1) == '>'
		}
		name, equals := plainName(chunk, at)
		quote := byteAt(chunk, equals+1)
		if name == nil || byteAt(chunk, equals) != '=' || quote != '"' && quote != '\'' {
			return 0, false
		}
		if at = skip(chunk, equals+2, inValue); byteAt(chunk, at) != quote {
			return 0, false
		}
		e.attributes = append(e.attributes, attribute{name, chunk[equals+2 : at]})
		at++
	}
}

// plainName reads an ASCII name, and returns it without its prefix, or nil. The
// caller checks that what follows can end a name.
func plainName(chunk []byte, at int) (name []byte, end int) {
	if classes[byteAt(chunk, at)]&startsName == 0 {
		return nil, at
	}
	if end = skip(chunk, at+1, inName); byteAt(chunk, end) == ':' {
		at = end + 1
		if end = skip(chunk, at, inName); end == at {
			return nil, at
		}
	}
	return chunk[at:end], end
}

// The classes of the ASCII characters that need no decoding.
const (
	inSpace = 1 << iota
	startsName
	inName
	inText
	inValue
)

var classes = func() (classes [256]uint8) {
	for c := byte(' '); c < utf8.RuneSelf; c++ {
		classes[c] = inText | inValue
		if c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '_' {
			classes[c] |= startsName | inName
		} else if c >= '0' && c <= '9' || c == '.' || c == '-' {
			classes[c] |= inName
		}
	}
	classes['<'], classes['&'] = 0, 0
	classes['"'], classes['\''] = inText, inText
	classes[']'] = inValue // text may not hold "]]>"
	classes[' '] |= inSpace
	classes['\t'], classes['\n'] = classes[' '], classes[' ']
	classes['\r'] = inSpace // in text and values, XML makes '\n' of it
	return classes
}()

// byteAt returns 0, which is in no class, beyond the end of a chunk.
func byteAt(chunk []byte, at int) byte {
	if uint(at) < uint(len(chunk)) {
		return chunk[at]
	}
	return 0
}

func skip(chunk []byte, at int, class uint8) int {
	for uint(at) < uint(len(chunk)) && classes[chunk[at]]&class != 0 {
		at++
	}
	return at
}

// skipText skips the characters of any script that stand for themselves.
func skipText(chunk []byte, at int) int {
	for {
		if at = skip(chunk, at, inText); byteAt(chunk, at) < utf8.RuneSelf {
			return at
		}
		r, size := utf8.DecodeRune(chunk[at:])
		if r == utf8.RuneError || r == 0xfffe || r == 0xffff {
			return at
		}
		at += size
	}
}

// decode lets the decoder read a token, and more until it holds nothing back:
// the '<' that ended a text, or the end of an element such as <c/>.
func (s *scanner) decode() error {
	for {
		token, err := s.decoder.RawToken()
		if err != nil {
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				syntax.Line += s.source.unseenLines()
			}
			return err
		}
		closing := false
		switch token := token.(type) {
		case xml.StartElement:
			s.element = Element{[]byte(token.Name.Local), s.element.attributes[:0]}
			for _, a := range token.Attr {
				s.element.attributes = append(s.element.attributes, attribute{[]byte(a.Name.Local), []byte(a.Value)})
			}
			closing, err = s.source.beforeLast == '/', s.open()
		case xml.CharData:
			s.text = append(s.text, token...)
		case xml.EndElement:
			err = s.close([]byte(token.Name.Local))
		}
		if err != nil || !closing && s.decoder.InputOffset() == s.source.given {
			return err
		}
	}
}

// decoderSource is the scanner's place in the stream, from which the decoder
// takes a byte at a time.
type decoderSource struct {
	chunks           *readAhead
	chunk            []byte
	at               int
	given            int64 // bytes that the decoder has read
	beforeLast, last byte  // of those
	lines            int   // line ends in earlier chunks, less those that the decoder has read
}

func (d *decoderSource) ReadByte() (c byte, err error) {
	if d.at == len(d.chunk) {
		d.lines += bytes.Count(d.chunk, []byte{'\n'})
		d.at = 0
		if d.chunk, err = d.chunks.next(); err != nil {
			return 0, err
		}
	}
	if c = d.chunk[d.at]; c == '\n' {
		d.lines--
	}
	d.at++
	d.given++
	d.beforeLast, d.last = d.last, c
	return c, nil
}

// Read is there for the type of xml.NewDecoder, which prefers ReadByte.
func (d *decoderSource) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if p[n], err = d.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}

// unseenLines returns the number of line ends so far that bypassed the decoder.
func (d *decoderSource) unseenLines() int {
	return d.lines + bytes.Count(d.chunk[:d.at], []byte{'\n'})
}
