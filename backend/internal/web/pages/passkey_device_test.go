package pages_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"testing"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/protocol/webauthncbor"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

// device holds one passkey. Like those that phones sync, and unlike Chromium's
// virtual one, it keeps no counter, so only the server can notice a replay.
type device struct {
	t                    *testing.T
	key                  *ecdsa.PrivateKey
	id                   []byte
	origin, host, userID string
	flags                protocol.AuthenticatorFlags
}

var base64URL = base64.RawURLEncoding.EncodeToString

func newDevice(s *webtest.Server) *device {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(s.T, err)
	return &device{
		t: s.T, key: key, id: []byte(rand.Text()), origin: s.Config.Issuer, host: s.Config.IssuerHost(),
		flags: protocol.FlagUserPresent | protocol.FlagUserVerified,
	}
}

func (d *device) must(value []byte, err error) []byte {
	require.NoError(d.t, err)
	return value
}

// answer does what the page's script does: it fetches a challenge, and adds the reply to the form.
func (d *device) answer(b *webtest.Browser, action string, form url.Values) url.Values {
	asked := b.Post(action+"/options", form)
	require.Equal(d.t, http.StatusOK, asked.Status, asked.Body)
	var ceremony struct {
		Note    string
		Options struct {
			Challenge string
			User      struct{ ID protocol.URLEncodedBase64 }
		}
	}
	require.NoError(d.t, json.Unmarshal([]byte(asked.Body), &ceremony))

	respond, kind := d.sign, "webauthn.get"
	if id := ceremony.Options.User.ID; id != nil {
		respond, kind, d.userID = d.create, "webauthn.create", string(id)
	}
	client := d.must(json.Marshal(map[string]string{"type": kind, "challenge": ceremony.Options.Challenge, "origin": d.origin}))
	response := respond(client)
	response["clientDataJSON"] = base64URL(client)
	form.Set("ceremony", ceremony.Note)
	form.Set("credential", string(d.must(json.Marshal(map[string]any{
		"id": base64URL(d.id), "rawId": base64URL(d.id), "type": "public-key", "response": response,
	}))))
	return form
}

// data is the authenticator data of WebAuthn, section 6.1, with a counter of 0.
func (d *device) data(flags protocol.AuthenticatorFlags) []byte {
	host := sha256.Sum256([]byte(d.host))
	return append(host[:], byte(d.flags|flags), 0, 0, 0, 0)
}

func (d *device) create([]byte) map[string]string {
	point := d.must(d.key.PublicKey.Bytes())
	key := d.must(webauthncbor.Marshal(map[int]any{1: 2, 3: -7, -1: 1, -2: point[1:33], -3: point[33:]})) // ES256, in COSE
	data := slices.Concat(d.data(protocol.FlagAttestedCredentialData), make([]byte, 17), []byte{byte(len(d.id))}, d.id, key)
	object := d.must(webauthncbor.Marshal(map[string]any{"fmt": "none", "attStmt": map[string]any{}, "authData": data}))
	return map[string]string{"attestationObject": base64URL(object)}
}

func (d *device) sign(client []byte) map[string]string {
	data, clientHash := d.data(0), sha256.Sum256(client)
	digest := sha256.Sum256(slices.Concat(data, clientHash[:]))
	signature := d.must(ecdsa.SignASN1(rand.Reader, d.key, digest[:]))
	return map[string]string{"authenticatorData": base64URL(data), "signature": base64URL(signature), "userHandle": base64URL([]byte(d.userID))}
}

func (d *device) invitationForm(b *webtest.Browser, page *webtest.Answer) url.Values {
	return d.answer(b, "/invite/passkey", page.Form("/invite"))
}

func (d *device) add(b *webtest.Browser) *webtest.Answer {
	const path = "/account/passkeys"
	return b.Post(path, d.answer(b, path, b.Get(path).Form(path)))
}

func (d *device) loginForm(b *webtest.Browser) url.Values {
	return d.answer(b, "/login/passkey", b.Get("/login?again=1").Form("/login"))
}

func (d *device) signIn(b *webtest.Browser) *webtest.Answer {
	return b.Post("/login/passkey", d.loginForm(b))
}

// change posts a form of the passkeys page about this passkey.
func (d *device) change(b *webtest.Browser, verb string, fields ...string) *webtest.Answer {
	csrf := b.Get("/").Form("/logout").Get("_csrf")
	return b.Post("/account/passkeys/"+verb, webtest.Values(append(fields, "_csrf", csrf, "id", base64URL(d.id))...))
}

func passkeysOf(s *webtest.Server, user *account.User) []store.Passkey {
	passkeys, err := s.DB.Passkeys(s.T.Context(), user.ID)
	require.NoError(s.T, err)
	return passkeys
}
