package xmlscan

import "io"

// readAhead reads a stream in chunks on a goroutine of its own, so that a part
// of a workbook is inflated while it is scanned.
type readAhead struct {
	full, free chan []byte
	held       []byte // the chunk that next last returned
	err        error  // set before full is closed
}

// newReadAhead starts reading. The stream is in use until stop returns.
func newReadAhead(stream io.Reader, chunkSize int) *readAhead {
	const chunks = 4
	r := &readAhead{full: make(chan []byte, chunks), free: make(chan []byte, chunks)}
	for range chunks {
		r.free <- make([]byte, chunkSize)
	}
	go r.fill(stream)
	return r
}

func (r *readAhead) fill(stream io.Reader) {
	defer close(r.full)
	for chunk := range r.free {
		// io.ReadFull would make the end look like a stream that was cut off.
		size := 0
		for size < len(chunk) && r.err == nil {
			var n int
			n, r.err = stream.Read(chunk[size:])
			size += n
		}
		if size > 0 {
			r.full <- chunk[:size]
		}
		if r.err != nil {
			return
		}
	}
}

// next returns a chunk that is not empty and is valid until the next call, or
// the error that ended the stream.
func (r *readAhead) next() ([]byte, error) {
	if r.held != nil {
		r.free <- r.held
	}
	if r.held = <-r.full; r.held == nil {
		return nil, r.err
	}
	return r.held, nil
}

// stop waits for the goroutine, which fills no more than the chunks it has.
func (r *readAhead) stop() {
	close(r.free)
	for range r.full {
	}
}
