package oauthapi

import (
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

// tokenAnswer is RFC 6749, section 5.1.
type tokenAnswer struct {
	AccessToken  string `json:"access_token"`
	TokenType    string `json:"token_type"`
	ExpiresIn    int64  `json:"expires_in"`
	RefreshToken string `json:"refresh_token,omitempty"`
	IDToken      string `json:"id_token,omitempty"`
	Scope        string `json:"scope"`
}

func answerOf(t *oauth.Tokens) tokenAnswer {
	return tokenAnswer{t.AccessToken, "Bearer", t.ExpiresIn, t.RefreshToken, t.IDToken, strings.Join(t.Scope, " ")}
}

func (a *api) token(c *fiber.Ctx) error {
	c.Set(fiber.HeaderPragma, "no-cache")
	r, err := a.read(c)
	if err != nil {
		return err
	}
	r.BehindUnknownProxy = a.visits.BehindUnknownProxy(c)
	tokens, err := a.oauth.Token(c.UserContext(), r)
	if err != nil {
		return err
	}
	if tokens.OlderDialect {
		return answerOlder(c, tokens)
	}
	return c.JSON(answerOf(tokens))
}

// introspection is RFC 7662, section 2.2.
type introspection struct {
	Active    bool   `json:"active"`
	Scope     string `json:"scope"`
	ClientID  string `json:"client_id"`
	Username  string `json:"username,omitempty"`
	TokenType string `json:"token_type"`
	Expiry    int64  `json:"exp"`
	IssuedAt  int64  `json:"iat"`
	AuthTime  int64  `json:"auth_time"`
	Subject   string `json:"sub"`
	Audience  string `json:"aud"`
	Issuer    string `json:"iss"`
	ID        string `json:"jti,omitempty"`
}

func (a *api) introspect(c *fiber.Ctx) error {
	r, err := a.read(c)
	if err != nil {
		return err
	}
	if isOlderIntrospection(r) {
		return a.olderIntrospect(c, r)
	}
	t, err := a.oauth.Introspect(c.UserContext(), r)
	if err != nil {
		return err
	}
	if t == nil {
		return c.JSON(fiber.Map{"active": false})
	}
	answer := introspection{
		Active: true, Scope: strings.Join(t.Scope, " "), ClientID: t.Client.ClientID, Username: t.User.Username,
		TokenType: "Bearer", Expiry: t.ExpiresAt.Unix(), IssuedAt: t.IssuedAt.Unix(), AuthTime: t.AuthTime.Unix(),
		Subject: t.Subject(), Audience: t.Audience, Issuer: a.issuer, ID: t.ID,
	}
	if t.IsRefreshToken {
		answer.TokenType = "refresh_token"
	}
	return c.JSON(answer)
}

func (a *api) revoke(c *fiber.Ctx) error {
	r, err := a.read(c)
	if err != nil {
		return err
	}
	if isOlderRevocation(r) {
		return a.olderRevoke(c, r)
	}
	if err := a.oauth.Revoke(c.UserContext(), r); err != nil {
		return err
	}
	return c.JSON(fiber.Map{})
}

func (a *api) device(c *fiber.Ctx) error {
	r, err := a.read(c)
	if err != nil {
		return err
	}
	r.BehindUnknownProxy = a.visits.BehindUnknownProxy(c)
	answer, err := a.oauth.AuthorizeDevice(c.UserContext(), r)
	if err != nil {
		return err
	}
	return c.JSON(answer)
}

func (a *api) userinfo(c *fiber.Ctx) error {
	claims, err := a.claims(c)
	if err != nil {
		challengeBearer(c, err)
		return err
	}
	return c.JSON(claims)
}

func (a *api) claims(c *fiber.Ctx) (map[string]any, error) {
	r := oauth.Request{Authorization: c.Get(fiber.HeaderAuthorization), Address: a.visits.Address(c)}
	// Only a posted form can hold the token (RFC 6750, section 2.2); any other body is passed over.
	if c.Method() == fiber.MethodPost && visit.HasType(c, fiber.MIMEApplicationForm) {
		values, err := visit.Form(c)
		if err == nil {
			r.Params, err = oauth.ReadParams(values)
		}
		if err != nil {
			return nil, err
		}
	}
	return a.oauth.Userinfo(c.UserContext(), r)
}

func (a *api) jwks(c *fiber.Ctx) error {
	set, err := a.oauth.JWKS(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(set)
}

func (a *api) metadata(c *fiber.Ctx) error { return c.JSON(a.oauth.Metadata()) }

func (a *api) webFinger(c *fiber.Ctx) error {
	query, err := visit.Query(c)
	if err != nil {
		return err
	}
	answer, err := a.oauth.WebFinger(query)
	if err != nil {
		return err
	}
	return c.JSON(answer, "application/jrd+json")
}
