package secret

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
)

// ErrUnsealable means that a value was sealed under another key or label, or was changed.
var ErrUnsealable = errors.New("the value was not sealed with this key")

const noteSaltSize = 16

// Box seals values under the server's key. Each is bound to a label that says
// what it is, so that one sealed value cannot pass for another.
type Box struct {
	stored  cipher.AEAD
	signing []byte
	notes   []byte
}

// NewBox derives its keys from the text of the sealing key.
func NewBox(key string) (*Box, error) {
	keys, err := hkdf.Key(sha256.New, []byte(key), nil, "latchkey sealing key", 96)
	if err != nil {
		return nil, err
	}
	stored, err := newAEAD(keys[:32])
	if err != nil {
		return nil, err
	}
	return &Box{stored: stored, signing: keys[32:64], notes: keys[64:]}, nil
}

// Seal encrypts a value for the database.
func (b *Box) Seal(label string, plain []byte) []byte {
	return b.stored.Seal(nil, nil, plain, []byte(label))
}

// Open reverses Seal.
func (b *Box) Open(label string, sealed []byte) ([]byte, error) {
	plain, err := b.stored.Open(nil, nil, sealed, []byte(label))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", label, ErrUnsealable)
	}
	return plain, nil
}

// SealClientSecret seals the secret of the client with this record ID.
func (b *Box) SealClientSecret(id, secret string) []byte {
	return b.Seal("client secret "+id, []byte(secret))
}

// OpenClientSecret reverses SealClientSecret.
func (b *Box) OpenClientSecret(id string, sealed []byte) (string, error) {
	plain, err := b.Open("client secret "+id, sealed)
	return string(plain), err
}

// Sign returns a fingerprint of the parts that only a holder of the key can compute.
func (b *Box) Sign(label string, parts ...string) string {
	mac := hmac.New(sha256.New, b.signing)
	for _, part := range append([]string{label}, parts...) {
		_, _ = fmt.Fprintf(mac, "%d:%s", len(part), part)
	}
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
}

// CounterKey names one of the store's expiring counters. It is a fingerprint, so the
// database holds neither addresses nor what was typed.
func (b *Box) CounterKey(parts ...string) string { return b.Sign("tally", parts...) }

func newAEAD(key []byte) (cipher.AEAD, error) {
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}
