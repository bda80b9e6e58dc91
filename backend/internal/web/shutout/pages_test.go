package shutout_test

import (
	"net/url"
	"strings"

	"golang.org/x/oauth2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

var verifier = oauth2.GenerateVerifier()

func (h *household) signIn(with *credential) *credential {
	b := h.browser()
	login, c := b.Get("/login"), derive(session, with.owner, with)
	c.browser = c
	return h.try("a sign-in", c, func() error {
		answer := b.SignIn(login, with.user.Username, with.value)
		c.cookies = h.cookiesOf(b)
		return refusedUnless(location(answer) == "/", answer)
	})
}

func (h *household) useSession(c *credential) {
	h.try("a session", derive(session, c.owner, c), func() error {
		answer := h.browser(c.cookies...).Get("/login")
		return refusedUnless(location(answer) == "/", answer)
	})
}

func (s scene) authorizeLink(pairs ...string) string {
	return oauth.AuthorizePath + "?" + webtest.Values(append([]string{
		"client_id", s.client.ClientID, "redirect_uri", webtest.RedirectURI, "response_type", "code",
		"code_challenge", oauth2.S256ChallengeFromVerifier(verifier), "code_challenge_method", "S256",
		"scope", s.scope(),
	}, pairs...)...).Encode()
}

// returned is a parameter of an answer that goes back to the app, or "".
func returned(answer *webtest.Answer, name string) string {
	if !strings.HasPrefix(location(answer), webtest.RedirectURI) {
		return ""
	}
	return answer.Returned().Get(name)
}

func (s scene) giveConsent() *credential {
	c := derive(consent, owner{user: s.user, client: s.client}, s.browser)
	return s.h.try("a consent", c, func() error {
		b := s.h.browser(s.browser.cookies...)
		page := b.Get(s.authorizeLink("scope", "openid profile email groups offline_access", "prompt", "consent"))
		answer := b.Submit(page, oauth.AuthorizePath+"/decision", "allow", "Allow")
		return refusedUnless(returned(answer, "code") != "", answer)
	})
}

func (s scene) code() *credential { return s.authorize(code, "code", "code") }

func (s scene) implicitGrant() *credential { return s.authorize(accessToken, "token", "access_token") }

func (s scene) authorize(k kind, responseType, parameter string) *credential {
	c := derive(k, s.owner, s.browser, s.consent)
	return s.h.try("a request for a "+responseType, c, func() error {
		answer := s.h.browser(s.browser.cookies...).Get(s.authorizeLink("response_type", responseType))
		c.value = returned(answer, parameter)
		return refusedUnless(c.value != "", answer)
	})
}

func (s scene) approveDevice() *credential {
	waiting, userCode := s.deviceCode()
	if waiting == nil {
		return nil
	}
	c := derive(deviceApproval, s.owner, s.browser, waiting)
	c.value = waiting.value
	return s.h.try("approving a device", c, func() error {
		b := s.h.browser(s.browser.cookies...)
		page := b.Get(oauth.VerificationPath + "?user_code=" + url.QueryEscape(userCode))
		if err := refusedUnless(strings.Contains(page.Body, `name="allow"`), page); err != nil {
			return err
		}
		answer := b.Submit(page, oauth.VerificationPath, "allow", "Allow")
		return refusedUnless(strings.Contains(answer.Body, " is signed in</h1>"), answer)
	})
}
