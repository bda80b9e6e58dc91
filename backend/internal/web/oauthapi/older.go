package oauthapi

// This file is collab-auth's dialect, which its clients speak. The request picks it, or the client's OlderDialect.

import (
	"encoding/json"
	"errors"
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

func isJSON(c *fiber.Ctx) bool { return visit.HasType(c, fiber.MIMEApplicationJSON) }

func isOlderIntrospection(r oauth.Request) bool {
	_, sent := r.Params["access_token"]
	return sent && r.Params["token"] == ""
}

func isOlderRevocation(r oauth.Request) bool {
	return r.Params["token"] == "" && r.Params["access_token"]+r.Params["refresh_token"] != ""
}

func jsonValues(c *fiber.Ctx) (url.Values, error) { return parseJSON(c.Request().Body()) }

// parseJSON reads an object as if it were a form.
func parseJSON(body []byte) (url.Values, error) {
	values := url.Values{}
	if len(body) == 0 {
		return values, nil
	}
	members, err := visit.JSONMembers(body)
	if err != nil {
		return nil, err
	}
	for _, member := range members {
		name, raw := member.Name, member.Value
		var text string
		var list []string
		switch {
		case !oauth.IsParam(name), name == "ui_locales": // only pages have a language
		case json.Unmarshal(raw, &text) == nil:
			values.Add(name, text)
		case name == "scope" && json.Unmarshal(raw, &list) == nil:
			values.Add(name, strings.Join(list, " "))
		default:
			return nil, oauth.InvalidRequest("the parameter " + name + " must be a JSON string")
		}
	}
	return values, nil
}

func answerOlder(c *fiber.Ctx, tokens *oauth.Tokens) error {
	answer := struct {
		tokenAnswer
		Scope          []string `json:"scope"`
		AuthTime       int64    `json:"auth_time"`
		GrantType      string   `json:"grant_type"`
		GrantTypeCamel string   `json:"grantType,omitempty"`
	}{tokenAnswer: answerOf(tokens), Scope: tokens.Scope, AuthTime: tokens.AuthTime.Unix(), GrantType: tokens.GrantType}
	if tokens.GrantType == oauth.GrantClient {
		answer.GrantTypeCamel = tokens.GrantType
	}
	return c.JSON(answer)
}

type olderIntrospection struct {
	Active    bool        `json:"active"`
	Revocable bool        `json:"revocable"`
	Issuer    string      `json:"issuer"`
	ID        string      `json:"jti"`
	Subject   string      `json:"sub"`
	Expiry    int64       `json:"exp"`
	IssuedAt  int64       `json:"iat"`
	GrantType string      `json:"grant_type"`
	ExpiresIn int64       `json:"expires_in"`
	AuthTime  int64       `json:"auth_time"`
	Scope     []string    `json:"scope"`
	Client    olderClient `json:"client"`
	User      olderUser   `json:"user,omitzero"`
}

type olderClient struct {
	ID       string `json:"id"`
	ClientID string `json:"clientId"`
	Name     string `json:"name"`
}

type olderUser struct {
	ID       string `json:"id"`
	Number   int64  `json:"number"`
	Username string `json:"username"`
	Name     string `json:"name"`
}

func (a *api) olderIntrospect(c *fiber.Ctx, r oauth.Request) error {
	r.Params = asStandard(r.Params, r.Params["access_token"])
	t, err := a.oauth.Introspect(c.UserContext(), r)
	inactive := err == nil && t == nil
	if e, refused := errors.AsType[*oauth.Error](err); refused || inactive {
		if refused && e.Code == "invalid_client" { // some HTTP libraries send Basic only when challenged
			c.Set(fiber.HeaderWWWAuthenticate, basicChallenge)
		}
		return c.SendStatus(fiber.StatusUnauthorized)
	} else if err != nil {
		return err
	}
	return c.JSON(olderIntrospection{
		Active: true, Revocable: true, Issuer: a.issuer + oauth.TokenPath, ID: t.ID, Subject: t.Subject(),
		Expiry: t.ExpiresAt.Unix(), IssuedAt: t.IssuedAt.Unix(), GrantType: t.GrantType, ExpiresIn: t.ExpiresIn,
		AuthTime: t.AuthTime.Unix(), Scope: t.Scope,
		Client: olderClient{t.Client.ID, t.Client.ClientID, t.Client.Name},
		User:   olderUser{t.User.ID, t.User.Number, t.User.Username, t.User.Name},
	})
}

// olderRevoke passes over another client's token, which stays as it is.
func (a *api) olderRevoke(c *fiber.Ctx, r oauth.Request) error {
	for _, token := range []string{r.Params["access_token"], r.Params["refresh_token"]} {
		if token == "" {
			continue
		}
		r.Params = asStandard(r.Params, token)
		err := a.oauth.Revoke(c.UserContext(), r)
		e, refused := errors.AsType[*oauth.Error](err)
		if anothersToken := refused && e.Code == "invalid_grant"; err != nil && !anothersToken {
			return err
		}
	}
	return c.JSON(fiber.Map{})
}

func asStandard(params oauth.Params, token string) oauth.Params {
	return oauth.Params{"token": token, "client_id": params["client_id"], "client_secret": params["client_secret"]}
}
