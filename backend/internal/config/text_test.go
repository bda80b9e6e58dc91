package config_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"latchkey/backend/internal/config"
)

func TestTextIsReadInEveryUnicodeEncodingWithAnyLineEnds(t *testing.T) {
	for name, saved := range map[string]encoding.Encoding{
		"UTF-8":              unicode.UTF8,
		"UTF-8 with mark":    unicode.UTF8BOM,
		"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE with mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		raw, err := saved.NewEncoder().Bytes([]byte("A=Zoë\r\nB=🔑\rC=3\n"))
		require.NoError(t, err)
		text, err := config.DecodeText(raw)
		require.NoError(t, err, name)
		assert.Equal(t, "A=Zoë\nB=🔑\nC=3\n", text, name)
	}
}

func TestALegacyCodePageIsRefusedWithItsLineExceptInAComment(t *testing.T) {
	_, err := config.DecodeText([]byte("# K\xfcche\nA=1\nB=Zo\xeb\n"))
	assert.EqualError(t, err, "line 3 is not Unicode text; save the file as UTF-8")
}

func TestUTF16ThatIsCutInHalfACharacterIsRefused(t *testing.T) {
	_, err := config.DecodeText([]byte("\xff\xfeA\x00=\x00x"))
	assert.ErrorContains(t, err, "line 1")
}
