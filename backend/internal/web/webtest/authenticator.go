package webtest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"testing"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/protocol/webauthncbor"
	"github.com/stretchr/testify/require"
)

// Authenticator holds one passkey. Like those that phones sync, and unlike Chromium's
// virtual one, it keeps no counter unless a test sets one, so only the server can notice a replay.
type Authenticator struct {
	T *testing.T `json:"-"`
	// Key is the private key's scalar.
	Key, ID              []byte
	Origin, Host, UserID string
	Flags                protocol.AuthenticatorFlags
	Counter              uint32
}

var base64URL = base64.RawURLEncoding.EncodeToString

// NewAuthenticator returns one whose passkey has yet to be registered.
func NewAuthenticator(t *testing.T, issuer string) *Authenticator {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	scalar, err := key.Bytes()
	require.NoError(t, err)
	origin, err := url.Parse(issuer)
	require.NoError(t, err)
	return &Authenticator{
		T: t, Key: scalar, ID: []byte(rand.Text()), Origin: issuer, Host: origin.Hostname(),
		Flags: protocol.FlagUserPresent | protocol.FlagUserVerified,
	}
}

func (d *Authenticator) must(value []byte, err error) []byte {
	require.NoError(d.T, err)
	return value
}

// Answer does what the page's script does: it fetches a challenge, and adds the reply to the form.
func (d *Authenticator) Answer(b *Browser, action string, form url.Values) url.Values {
	asked := b.Post(action+"/options", form)
	require.Equal(d.T, http.StatusOK, asked.Status, asked.Body)
	var ceremony struct {
		Note    string
		Options struct {
			Challenge string
			User      struct{ ID protocol.URLEncodedBase64 }
		}
	}
	require.NoError(d.T, json.Unmarshal([]byte(asked.Body), &ceremony))

	respond, kind := d.sign, "webauthn.get"
	if id := ceremony.Options.User.ID; id != nil {
		respond, kind, d.UserID = d.create, "webauthn.create", string(id)
	}
	client := d.must(json.Marshal(map[string]string{
		"type": kind, "challenge": ceremony.Options.Challenge, "origin": d.Origin,
	}))
	response := respond(client)
	response["clientDataJSON"] = base64URL(client)
	form.Set("ceremony", ceremony.Note)
	form.Set("credential", string(d.must(json.Marshal(map[string]any{
		"id": base64URL(d.ID), "rawId": base64URL(d.ID), "type": "public-key", "response": response,
	}))))
	return form
}

// data is the authenticator data of WebAuthn, section 6.1.
func (d *Authenticator) data(flags protocol.AuthenticatorFlags) []byte {
	host := sha256.Sum256([]byte(d.Host))
	return binary.BigEndian.AppendUint32(append(host[:], byte(d.Flags|flags)), d.Counter)
}

func (d *Authenticator) create([]byte) map[string]string {
	point := d.must(d.key().PublicKey.Bytes())
	// ES256, in COSE.
	key := d.must(webauthncbor.Marshal(map[int]any{1: 2, 3: -7, -1: 1, -2: point[1:33], -3: point[33:]}))
	//nolint:gosec // the ID is short
	data := slices.Concat(d.data(protocol.FlagAttestedCredentialData), make([]byte, 17), []byte{byte(len(d.ID))}, d.ID,
		key)
	object := d.must(webauthncbor.Marshal(map[string]any{"fmt": "none", "attStmt": map[string]any{}, "authData": data}))
	return map[string]string{"attestationObject": base64URL(object)}
}

func (d *Authenticator) sign(client []byte) map[string]string {
	data, clientHash := d.data(0), sha256.Sum256(client)
	digest := sha256.Sum256(slices.Concat(data, clientHash[:]))
	signature := d.must(ecdsa.SignASN1(rand.Reader, d.key(), digest[:]))
	return map[string]string{
		"authenticatorData": base64URL(data), "signature": base64URL(signature), "userHandle": base64URL([]byte(d.UserID)),
	}
}

func (d *Authenticator) key() *ecdsa.PrivateKey {
	key, err := ecdsa.ParseRawPrivateKey(elliptic.P256(), d.Key)
	require.NoError(d.T, err)
	return key
}

// Add registers the passkey in a browser that is signed in.
func (d *Authenticator) Add(b *Browser) *Answer {
	const path = "/account/passkeys"
	return b.Post(path, d.Answer(b, path, b.Get(path).Form(path)))
}

// LoginForm is what SignIn posts.
func (d *Authenticator) LoginForm(b *Browser) url.Values {
	return d.Answer(b, "/login/passkey", b.Get("/login?again=1").Form("/login"))
}

// SignIn signs in with the passkey.
func (d *Authenticator) SignIn(b *Browser) *Answer { return b.Post("/login/passkey", d.LoginForm(b)) }
