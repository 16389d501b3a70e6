package format

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/spec"
)

// wav is a sound in a RIFF file, with samples that are not compressed.
type wav struct{}

func (wav) Sniff(data string) bool {
	return len(data) >= 12 && (data[:4] == "RIFF" || data[:4] == "RIFX" || data[:4] == "RF64") && data[8:12] == "WAVE"
}

// The encodings of a sample.
const (
	wavIntegers   = 1
	wavFloats     = 3
	wavExtensible = 0xfffe // the encoding follows further on
)

// sound is what the "fmt " chunk says.
type sound struct {
	order                           binary.ByteOrder
	encoding, channels, rate, width int // the width of a sample is in bytes
}

// Read gives each channel a column, with the samples as they are stored.
func (wav) Read(data string, _ Options, log *message.Log) (g grid.Grid, description string, err error) {
	s := sound{order: binary.LittleEndian}
	if data[:4] == "RIFX" {
		s.order = binary.BigEndian
	}
	for rest := data[12:]; len(rest) >= 8; {
		name, size := rest[:4], int64(s.order.Uint32([]byte(rest[4:8])))
		chunk := rest[8:min(8+size, int64(len(rest)))]
		switch {
		case name == "fmt " && len(chunk) >= 16:
			s.describe([]byte(chunk[:min(len(chunk), 28)]))
		case name == "data" && s.width > 0 && s.rate > 0:
			// A recorder that writes to a pipe cannot go back to fill in the size.
			if size == 0 && strings.HasPrefix(data[4:], "\x00\x00\x00\x00") {
				chunk = rest[8:]
			} else if int64(len(chunk)) < size && size < 0x7fff0000 {
				log.Warn("The sound is cut off, after %d of its %d bytes; if it should be whole, copy it again.", len(chunk), size)
			}
			g, err = s.grid(chunk)
			return g, fmt.Sprintf("WAV, %d bits at %d Hz", 8*s.width, s.rate), err
		}
		rest = rest[min(8+size+size%2, int64(len(rest))):]
	}
	return g, "", message.Refuse(saveSound, "the WAV file is damaged or compressed: it has no samples of a known size")
}

const saveSound = "save it again as PCM, with an audio editor"

func (s *sound) describe(chunk []byte) {
	short := func(at int) int { return int(s.order.Uint16(chunk[at:])) }
	s.encoding, s.channels, s.rate = short(0), short(2), int(s.order.Uint32(chunk[4:]))
	if s.encoding == wavExtensible && len(chunk) == 28 {
		s.encoding = int(s.order.Uint32(chunk[24:]))
	}
	if s.width = 0; s.channels > 0 && short(12)%s.channels == 0 {
		s.width = short(12) / s.channels
	}
}

func (s sound) grid(samples string) (g grid.Grid, err error) {
	frames := len(samples) / (s.width * s.channels)
	switch {
	case !(s.encoding == wavIntegers && s.width <= 8 || s.encoding == wavFloats && (s.width == 4 || s.width == 8)):
		return g, message.Refuse(saveSound, "the samples of the WAV file are compressed or of an odd size: %d bits in encoding %d", 8*s.width, s.encoding)
	case s.channels > grid.MaxColumns:
		return g, grid.TooWide()
	case frames > grid.MaxRows || frames*s.channels > 4*grid.MaxRows:
		return g, &spec.Error{Kind: spec.ErrLimit, Cure: "save a part of it, or at a lower rate, with an audio editor",
			Cause: "the sound has more samples than the limit of ten million in a channel, or forty million in all"}
	}
	var out grid.Builder
	out.Grow(frames * s.channels * (2*s.width + 4))
	var text []byte
	for range frames {
		for channel := range s.channels {
			text, samples = s.appendSample(text[:0], samples[:s.width]), samples[s.width:]
			out.Put(channel, string(text), true)
		}
		out.EndRow()
	}
	g = out.Grid("sample")
	g.Bare, g.Rate = true, float64(s.rate)
	for channel := range s.channels {
		g.Names = append(g.Names, fmt.Sprint("channel ", channel+1))
	}
	return g, nil
}

func (s sound) appendSample(text []byte, sample string) []byte {
	var bits uint64
	for i := range len(sample) {
		if s.order == binary.LittleEndian {
			i = len(sample) - 1 - i
		}
		bits = bits<<8 | uint64(sample[i])
	}
	switch spare := 64 - 8*s.width; {
	case s.encoding == wavFloats && s.width == 4:
		return strconv.AppendFloat(text, float64(math.Float32frombits(uint32(bits))), 'g', -1, 32)
	case s.encoding == wavFloats:
		return strconv.AppendFloat(text, math.Float64frombits(bits), 'g', -1, 64)
	case s.width == 1:
		return strconv.AppendInt(text, int64(bits)-128, 10) // one byte has no sign, and silence is 128
	default:
		return strconv.AppendInt(text, int64(bits<<spare)>>spare, 10)
	}
}
