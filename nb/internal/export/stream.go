package export

import (
	"bufio"
	"cmp"
	"encoding/json"
	"reflect"
	"strings"
)

// stream writes the bytes that [json.MarshalIndent] would return, a piece at a time.
// That holds the whole text twice over, which is five times the size of the numbers.
type stream struct {
	*bufio.Writer
	piece int // the most numbers and strings that are encoded at once
	err   error
}

func (s *stream) marshal(v reflect.Value, indent string) []byte {
	text, err := json.MarshalIndent(v.Interface(), indent, " ")
	s.err = cmp.Or(s.err, err)
	return text
}

func (s *stream) value(v reflect.Value, indent string) {
	switch list, lazy := v.Interface().(Strings); {
	case s.err != nil:
	case weight(v, s.piece) <= s.piece:
		s.Write(s.marshal(v, indent))
	case lazy:
		s.pieces(list.Len, indent, func(from, to int) reflect.Value { return reflect.ValueOf(list.slice(from, to)) })
	case v.Kind() == reflect.Struct:
		s.object(v, indent)
	case v.Kind() != reflect.Slice:
		s.value(v.Elem(), indent)
	case scalar(v.Type().Elem()):
		s.pieces(v.Len(), indent, v.Slice)
	default:
		for i, before := 0, "["; i < v.Len(); i, before = i+1, "," {
			s.WriteString(before + "\n" + indent + " ")
			s.value(v.Index(i), indent+" ")
		}
		s.WriteString("\n" + indent + "]")
	}
}

// pieces writes a list of n scalars.
func (s *stream) pieces(n int, indent string, slice func(from, to int) reflect.Value) {
	end := "\n" + indent + "]"
	for from, before := 0, byte('['); from < n; from, before = from+s.piece, ',' {
		text := s.marshal(slice(from, min(from+s.piece, n)), indent)
		if s.err != nil {
			return
		}
		text[0] = before
		_, s.err = s.Write(text[:len(text)-len(end)])
	}
	s.WriteString(end)
}

func (s *stream) object(v reflect.Value, indent string) {
	before := "{"
	for name, field := range fields(v) {
		s.WriteString(before + "\n" + indent + ` "` + name + `": `)
		s.value(field, indent+" ")
		before = ","
	}
	s.WriteString("\n" + indent + "}")
}

// fields yields those of a struct that JSON holds.
func fields(v reflect.Value) func(yield func(string, reflect.Value) bool) {
	return func(yield func(string, reflect.Value) bool) {
		for _, f := range reflect.VisibleFields(v.Type()) {
			field, err := v.FieldByIndexErr(f.Index)
			name, option, _ := strings.Cut(f.Tag.Get("json"), ",")
			if err != nil || f.Anonymous || !f.IsExported() || name == "-" {
				continue
			}
			empty := field.Kind() != reflect.Struct && field.IsZero() ||
				(field.Kind() == reflect.Slice || field.Kind() == reflect.Map) && field.Len() == 0
			if option == "omitempty" && empty || option == "omitzero" && field.IsZero() {
				continue
			}
			if !yield(cmp.Or(name, f.Name), field) {
				return
			}
		}
	}
}

func scalar(t reflect.Type) bool { return t.Kind() <= reflect.Float64 || t.Kind() == reflect.String }

// weight counts the scalars in the lists of a value, until they are more than enough.
func weight(v reflect.Value, enough int) (n int) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return weight(v.Elem(), enough)
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[Strings]() {
			return int(v.FieldByName("Len").Int())
		}
		for _, field := range fields(v) {
			n += weight(field, enough)
		}
	case reflect.Slice:
		if scalar(v.Type().Elem()) {
			return v.Len()
		}
		for i := 0; i < v.Len() && n <= enough; i++ {
			n += 1 + weight(v.Index(i), enough)
		}
	}
	return n
}

// Strings is a list whose members are made as they are written.
type Strings struct {
	Len int
	At  func(i int) string
}

func (l Strings) slice(from, to int) (list []string) {
	for i := from; i < to; i++ {
		list = append(list, l.At(i))
	}
	return list
}

// MarshalJSON implements [json.Marshaler].
func (l Strings) MarshalJSON() ([]byte, error) { return json.Marshal(l.slice(0, l.Len)) }
