package web_test

import (
	"net/http"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

func TestARelativeSignsInToAnAppWhoseAPIChecksHerToken(t *testing.T) {
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		anna := s.AddUser("anna")
		s.AddClient("photos", func(c *account.Client) { c.TrustedClient = false })
		s.AddClient("api", func(c *account.Client) { c.AllowedScope = []string{account.ScopeAuthInfo} })
		app := oauth2.Config{
			ClientID: "photos", ClientSecret: webtest.Secret, RedirectURL: webtest.RedirectURI, Scopes: []string{"openid", "api.read"},
			Endpoint: oauth2.Endpoint{AuthURL: s.URL + "/dialog/authorize", TokenURL: s.URL + "/oauth/token"},
		}
		phone, verifier := s.Browser(), oauth2.GenerateVerifier()

		login := phone.Get(app.AuthCodeURL("xyz", oauth2.S256ChallengeOption(verifier)))
		assert.Contains(t, login.Body, "Name of photos")
		consent := phone.SignIn(login, "anna", webtest.Password)
		returned := phone.Submit(consent, "/dialog/authorize/decision").Returned()
		assert.Equal(t, "xyz", returned.Get("state"))

		token, err := app.Exchange(t.Context(), returned.Get("code"), oauth2.VerifierOption(verifier))
		require.NoError(t, err)
		checked := s.Browser().Post("/oauth/introspect",
			webtest.Values("client_id", "api", "client_secret", webtest.Secret, "token", token.AccessToken)).JSON()
		assert.Equal(t, true, checked["active"])
		assert.Equal(t, anna.ID, checked["sub"])
		assert.Equal(t, "openid api.read", checked["scope"])

		home := phone.Get("/")
		assert.Equal(t, http.StatusOK, home.Status)
		assert.Contains(t, home.Body, "Name of photos")
	})
}
