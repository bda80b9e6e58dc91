package config

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// DecodeText reads a settings or import file as editors save it: UTF-8, UTF-16 or
// UTF-32, with or without a byte-order mark, with any line ends. A legacy code page
// is refused, because a wrong guess would change names and passwords unseen.
// A line that starts with # is a comment, and may hold anything.
func DecodeText(raw []byte) (string, error) {
	wide := wideEncoding(raw)
	if wide != nil {
		var err error
		if raw, err = wide.NewDecoder().Bytes(raw); err != nil {
			return "", err
		}
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimLeft(string(raw), "\ufeff"))
	number := 0
	for line := range strings.Lines(text) {
		number++
		if strings.HasPrefix(strings.TrimSpace(line), "#") {
			continue
		}
		badUTF16 := wide != nil && strings.ContainsRune(line, utf8.RuneError)
		if !utf8.ValidString(line) || strings.ContainsRune(line, 0) || badUTF16 {
			return "", fmt.Errorf("line %d is not Unicode text; save the file as UTF-8", number)
		}
	}
	return text, nil
}

// wideEncoding returns nil for UTF-8. Both kinds of file start with an ASCII
// character, whose zero bytes give the encoding away where no mark does.
func wideEncoding(raw []byte) encoding.Encoding {
	switch {
	case len(raw) < 2:
		return nil
	case bytes.HasPrefix(raw, []byte{0, 0}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case len(raw) >= 4 && raw[2] == 0 && raw[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case raw[0] == 0 || bytes.HasPrefix(raw, []byte{0xfe, 0xff}):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case raw[1] == 0 || bytes.HasPrefix(raw, []byte{0xff, 0xfe}):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}
