package secret

import (
	"bytes"
	"compress/flate"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"slices"
)

// SealNote turns state into text that a browser can carry but neither read nor change.
// Package note adds what it is good for.
func (b *Box) SealNote(label string, state any) (string, error) {
	plain, err := json.Marshal(state)
	if err != nil {
		return "", err
	}
	if len(plain) > compressNotesAbove {
		if plain, err = deflate(plain); err != nil {
			return "", err
		}
	}
	salt := randomBytes(noteSaltSize)
	aead, err := b.noteCipher(salt)
	if err != nil {
		return "", err
	}
	return base64.RawURLEncoding.EncodeToString(slices.Concat(salt, aead.Seal(nil, nil, plain, []byte(label)))), nil
}

// OpenNote reverses SealNote.
func (b *Box) OpenNote(label, note string, state any) error {
	raw, err := base64.RawURLEncoding.Strict().DecodeString(note)
	if err != nil || len(raw) < noteSaltSize {
		return ErrUnsealable
	}
	aead, err := b.noteCipher(raw[:noteSaltSize])
	if err != nil {
		return err
	}
	plain, err := aead.Open(nil, nil, raw[noteSaltSize:], []byte(label))
	if err != nil {
		return ErrUnsealable
	}
	if deflated, compressed := bytes.CutPrefix(plain, deflatedMark); compressed {
		return json.NewDecoder(flate.NewReader(bytes.NewReader(deflated))).Decode(state)
	}
	return json.Unmarshal(plain, state)
}

// A long note is compressed, which wins back what base64 adds: a redirect that carries it must fit
// into the 4 KB that nginx has for an answer's headers. No JSON starts with the mark.
const compressNotesAbove = 2 << 10

var deflatedMark = []byte{0}

func deflate(plain []byte) ([]byte, error) {
	deflated := bytes.NewBuffer(slices.Clone(deflatedMark))
	w, err := flate.NewWriter(deflated, flate.DefaultCompression)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(plain); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	return deflated.Bytes(), nil
}

// Strangers can have notes made without limit, and one GCM key is good for only
// 2^32 random nonces, so each note has a key of its own.
func (b *Box) noteCipher(salt []byte) (cipher.AEAD, error) {
	key, err := hkdf.Expand(sha256.New, b.notes, string(salt), 32)
	if err != nil {
		return nil, err
	}
	return newAEAD(key)
}
