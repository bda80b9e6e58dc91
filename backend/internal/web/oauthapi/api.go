// Package oauthapi is the protocol's endpoints for programs.
package oauthapi

import (
	"errors"
	"slices"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

type api struct {
	issuer string
	visits *visit.Reader
	oauth  *oauth.Server
	sites  *forwardauth.Service
}

const (
	openIDMetadataPath = "/.well-known/openid-configuration"
	oauthMetadataPath  = "/.well-known/oauth-authorization-server"
	webFingerPath      = "/.well-known/webfinger"

	basicChallenge  = `Basic realm="Latchkey"`
	bearerChallenge = `Bearer realm="Latchkey"`
)

// crossOrigin are the paths that browser apps call. Introspection needs a secret, which none of them has.
var crossOrigin = []string{
	oauth.TokenPath, oauth.RevokePath, oauth.DevicePath, oauth.UserinfoPath, oauth.JWKSPath,
	openIDMetadataPath, "/" + openIDMetadataPath, oauthMetadataPath, webFingerPath,
}

// Mount adds the endpoints to app.
func Mount(
	app *fiber.App, cfg *config.Config, visits *visit.Reader, oauthServer *oauth.Server, sites *forwardauth.Service,
) {
	a := &api{issuer: cfg.Issuer, visits: visits, oauth: oauthServer, sites: sites}
	app.Post(oauth.IntrospectPath, a.introspect)
	app.All(forwardauth.Path, a.forwardAuth)

	app.Post(oauth.TokenPath, forAnyOrigin(a.token))
	app.Post(oauth.RevokePath, forAnyOrigin(a.revoke))
	app.Post(oauth.DevicePath, forAnyOrigin(a.device))
	app.Get(oauth.UserinfoPath, forAnyOrigin(a.userinfo))
	app.Post(oauth.UserinfoPath, forAnyOrigin(a.userinfo))
	app.Get(oauth.JWKSPath, forAnyOrigin(a.jwks))
	app.Get(openIDMetadataPath, forAnyOrigin(a.metadata))
	app.Get("/"+openIDMetadataPath, forAnyOrigin(a.metadata)) // an app appended it to an issuer typed with a last slash
	app.Get(oauthMetadataPath, forAnyOrigin(a.metadata))
	app.Get(webFingerPath, forAnyOrigin(a.webFinger))
	for _, path := range crossOrigin {
		app.Options(path, forAnyOrigin(preflight))
	}
}

func forAnyOrigin(handle fiber.Handler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		allowOrigins(c)
		return handle(c)
	}
}

// allowOrigins lets any browser app read the answer. These endpoints read no
// cookie, so a page learns nothing from them that it could not without a browser.
func allowOrigins(c *fiber.Ctx) {
	c.Set(fiber.HeaderAccessControlAllowOrigin, "*")
	c.Set(fiber.HeaderAccessControlExposeHeaders, "WWW-Authenticate, Retry-After")
}

func preflight(c *fiber.Ctx) error {
	c.Set(fiber.HeaderAccessControlAllowMethods, "GET, POST")
	c.Set(fiber.HeaderAccessControlAllowHeaders, "Authorization, Content-Type, *") // * does not cover the first
	c.Set(fiber.HeaderAccessControlMaxAge, "7200")
	return c.SendStatus(fiber.StatusNoContent)
}

func (a *api) read(c *fiber.Ctx) (oauth.Request, error) {
	params, err := readBody(c)
	r := oauth.Request{
		Params: params, Authorization: c.Get(fiber.HeaderAuthorization), Address: a.visits.Address(c),
		Origin: c.Get(fiber.HeaderOrigin), JSON: isJSON(c),
	}
	if err != nil {
		return oauth.Request{}, a.oauth.Unreadable(err, r.Address)
	}
	return r, nil
}

// readBody takes a request's parameters from a form or, in the older dialect, JSON.
func readBody(c *fiber.Ctx) (oauth.Params, error) {
	if len(c.Request().Body()) == 0 && len(c.Request().URI().QueryString()) > 0 {
		return nil, oauth.InvalidRequest("the parameters belong in the body, not in the URL")
	}
	parse := visit.Form
	if isJSON(c) {
		parse = jsonValues
	}
	values, err := parse(c)
	if err != nil {
		return nil, err
	}
	return oauth.ReadParams(values)
}

// AnswerError answers as RFC 6749, section 5.2 and RFC 6750, section 3 say.
func AnswerError(c *fiber.Ctx, err error) error {
	if slices.Contains(crossOrigin, c.Path()) { // a wrong method or a broken limit has reached no handler
		allowOrigins(c)
	}
	if errors.Is(err, oauth.ErrNoToken) {
		c.Set(fiber.HeaderWWWAuthenticate, bearerChallenge)
		err = &oauth.Error{Status: fiber.StatusUnauthorized, Code: "invalid_request", Description: err.Error()}
	}
	e := visit.Failure(c, err)
	if e.Code == "invalid_client" {
		c.Set(fiber.HeaderWWWAuthenticate, basicChallenge)
	}
	return c.JSON(fiber.Map{"error": e.Code, "error_description": e.Description})
}

// bearerErrors are the codes of RFC 6750, section 3.1.
var bearerErrors = map[int]string{
	fiber.StatusBadRequest:   "invalid_request",
	fiber.StatusUnauthorized: "invalid_token",
	fiber.StatusForbidden:    "insufficient_scope",
}

// challengeBearer adds the header that each refusal of a request with a bearer token must have.
func challengeBearer(c *fiber.Ctx, err error) {
	if e, refused := errors.AsType[*oauth.Error](err); refused && bearerErrors[e.Status] != "" {
		c.Set(fiber.HeaderWWWAuthenticate,
			bearerChallenge+`, error="`+bearerErrors[e.Status]+`", error_description="`+e.Description+`"`)
	}
}
