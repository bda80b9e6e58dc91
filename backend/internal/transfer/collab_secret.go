package transfer

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/md5" //nolint:gosec // the format that is being left behind derives its keys so
	"encoding/base64"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// openCollabSecret reads OpenSSL's salted format as crypto-js writes it. The format has no
// authentication, so a wrong key shows only as bad padding or as bytes that are not text.
func openCollabSecret(sealed, key string) (string, bool) {
	raw, err := base64.StdEncoding.DecodeString(sealed)
	raw, salted := bytes.CutPrefix(raw, []byte("Salted__"))
	const saltSize = 8
	wholeBlocks := len(raw) >= saltSize+aes.BlockSize && (len(raw)-saltSize)%aes.BlockSize == 0
	if err != nil || !salted || !wholeBlocks {
		return "", false
	}
	salt, text := raw[:saltSize], raw[saltSize:]

	var derived, digest []byte
	for len(derived) < 32+aes.BlockSize {
		sum := md5.Sum(slices.Concat(digest, []byte(key), salt)) //nolint:gosec // see the import
		digest = sum[:]
		derived = append(derived, digest...)
	}
	block, err := aes.NewCipher(derived[:32])
	if err != nil {
		return "", false
	}
	cipher.NewCBCDecrypter(block, derived[32:]).CryptBlocks(text, text)

	padding := text[len(text)-1]
	plain, padded := bytes.CutSuffix(text, bytes.Repeat([]byte{padding}, int(padding)))
	isText := len(plain) > 0 && utf8.Valid(plain) && !strings.ContainsFunc(string(plain), unicode.IsControl)
	if !padded || padding > aes.BlockSize || !isText {
		return "", false
	}
	return string(plain), true
}
