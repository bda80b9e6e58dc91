package oauth

import (
	"context"
	"errors"
	"net/http"
	"time"

	"latchkey/backend/internal/account"
)

// Tokens is the token endpoint's answer.
type Tokens struct {
	AccessToken  string
	RefreshToken string
	IDToken      string
	ExpiresIn    int64
	Scope        []string
	GrantType    string
	AuthTime     time.Time
	// OlderDialect is true if the client is to get collab-auth's answer.
	OlderDialect bool
}

var tokenGrants = map[string]func(*Server, context.Context, *account.Client, Request) (*Tokens, error){
	GrantCode:     (*Server).codeGrant,
	GrantClient:   (*Server).clientGrant,
	GrantPassword: (*Server).passwordGrant,
	GrantRefresh:  (*Server).refreshGrant,
	GrantDevice:   (*Server).deviceGrant,
}

// Token is the token endpoint (RFC 6749, section 3.2).
func (s *Server) Token(ctx context.Context, r Request) (*Tokens, error) {
	return asClient(ctx, s, r, func(client *account.Client) (*Tokens, error) {
		if err := r.Params.require("grant_type"); err != nil {
			return nil, err
		}
		grant, known := tokenGrants[r.Params["grant_type"]]
		if !known {
			return nil, NewError("unsupported_grant_type", "the grant_type is none that this server knows")
		}
		if err := s.permitGrant(client, r.Params["grant_type"], "unsupported_grant_type"); err != nil {
			return nil, err
		}
		older := r.JSON || client.OlderDialect
		tokens, err := grant(s, ctx, client, r)
		if e, refused := errors.AsType[*Error](err); refused && older && e.Code == "invalid_grant" {
			e.Status = http.StatusForbidden
		}
		if err != nil {
			return nil, err
		}
		tokens.OlderDialect = older
		return tokens, nil
	})
}
