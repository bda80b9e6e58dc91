// Package oauthapi is the protocol's endpoints for programs.
package oauthapi

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

type api struct {
	issuer   string
	visits   *visit.Reader
	protocol *oauth.Server
}

// Mount adds the endpoints to app.
func Mount(app *fiber.App, cfg *config.Config, visits *visit.Reader, protocol *oauth.Server) {
	a := &api{issuer: cfg.Issuer, visits: visits, protocol: protocol}
	app.Post(oauth.IntrospectPath, a.introspect) // needs a secret, which no browser app has
	app.All(oauth.ForwardAuthPath, a.forwardAuth)

	metadata := func(c *fiber.Ctx) error { return c.JSON(protocol.Metadata()) }
	for _, route := range []struct {
		path      string
		get, post fiber.Handler
	}{
		{path: oauth.TokenPath, post: a.token},
		{path: oauth.RevokePath, post: a.revoke},
		{path: oauth.DevicePath, post: a.device},
		{path: oauth.UserinfoPath, get: a.userinfo, post: a.userinfo},
		{path: oauth.JWKSPath, get: a.jwks},
		{path: "/.well-known/openid-configuration", get: metadata},
		{path: "/.well-known/oauth-authorization-server", get: metadata},
	} {
		app.Options(route.path, allowOrigins, preflight)
		if route.get != nil {
			app.Get(route.path, allowOrigins, route.get)
		}
		if route.post != nil {
			app.Post(route.path, allowOrigins, route.post)
		}
	}
}

// allowOrigins lets any browser app read the answer. These endpoints read no
// cookie, so a page learns nothing from them that it could not without a browser.
func allowOrigins(c *fiber.Ctx) error {
	c.Set(fiber.HeaderAccessControlAllowOrigin, "*")
	c.Set(fiber.HeaderAccessControlExposeHeaders, "WWW-Authenticate, Retry-After")
	return c.Next()
}

func preflight(c *fiber.Ctx) error {
	c.Set(fiber.HeaderAccessControlAllowMethods, "GET, POST")
	c.Set(fiber.HeaderAccessControlAllowHeaders, "Authorization, Content-Type, *") // * does not cover the first
	c.Set(fiber.HeaderAccessControlMaxAge, "7200")
	return c.SendStatus(fiber.StatusNoContent)
}

// read takes a request's parameters from its body: a form or, in the older dialect, JSON.
func (a *api) read(c *fiber.Ctx) (oauth.Request, error) {
	parse := visit.Form
	if isJSON(c) {
		parse = jsonValues
	}
	values, err := parse(c)
	if err != nil {
		return oauth.Request{}, err
	}
	params, err := oauth.ReadParams(values)
	return oauth.Request{Params: params, Authorization: c.Get(fiber.HeaderAuthorization), Address: a.visits.Address(c)}, err
}

// AnswerError answers as RFC 6749, section 5.2 and RFC 6750, section 3 say.
func AnswerError(c *fiber.Ctx, err error) error {
	if errors.Is(err, oauth.ErrNoToken) {
		c.Set(fiber.HeaderWWWAuthenticate, `Bearer realm="Latchkey"`)
		err = &oauth.Error{Status: fiber.StatusUnauthorized, Code: "invalid_request", Description: err.Error()}
	}
	e := visit.Failure(c, err)
	switch e.Code {
	case "invalid_client":
		c.Set(fiber.HeaderWWWAuthenticate, `Basic realm="Latchkey"`)
	case "invalid_token", "insufficient_scope":
		c.Set(fiber.HeaderWWWAuthenticate, `Bearer realm="Latchkey", error="`+e.Code+`", error_description="`+e.Description+`"`)
	}
	return c.JSON(fiber.Map{"error": e.Code, "error_description": e.Description})
}
