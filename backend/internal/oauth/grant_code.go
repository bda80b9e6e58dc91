package oauth

import (
	"context"
	"encoding/base64"
	"errors"
	"regexp"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

var (
	challengeForm = regexp.MustCompile(`^[A-Za-z0-9_-]{43}$`)
	verifierForm  = regexp.MustCompile(`^[A-Za-z0-9._~-]{43,128}$`)
)

// codeGrant is RFC 6749, section 4.1.3. A request that fails a check leaves
// the code alone, so that whoever overhears a code cannot spoil it or its tokens.
func (s *Server) codeGrant(ctx context.Context, client *account.Client, r Request) (*Tokens, error) {
	if err := r.Params.require("code"); err != nil {
		return nil, err
	}
	unknown := invalidGrant("the code is unknown, expired or revoked")
	code, err := s.db.Code(ctx, secret.Hash(r.Params["code"]))
	if err != nil {
		return nil, store.IfMissing(err, unknown)
	}
	if e := checkCode(code, client, r.Params); e != nil {
		return nil, e.About(&code.Grant.User)
	}
	if !code.Used {
		if !s.now().Before(code.ExpiresAt) {
			return nil, invalidGrant("the code has expired").About(&code.Grant.User)
		}
		if code.Grant.Audience, err = s.audienceWithin(ctx, &code.Grant, r.Params); err != nil {
			return nil, err
		}
		tokens, err := s.issue(ctx, tokenRequest{
			client: client, grant: &code.Grant, grantType: GrantCode, scope: code.Grant.Scope, nonce: code.Nonce,
			refreshUntil: s.now().Add(s.cfg.RefreshTokenLife),
			spend:        func(tx *store.Store) error { return store.IfUsed(tx.UseCode(ctx, code.Hash), errReused) },
		})
		if !errors.Is(err, errReused) {
			return tokens, store.IfEnded(err, unknown)
		}
	}
	return nil, s.revokeReused(ctx, &code.Grant, activity.CodeReused,
		"the code was used before, and its tokens are now revoked")
}

func checkCode(code *store.Code, client *account.Client, params Params) *Error {
	verifier := params["code_verifier"]
	switch {
	case code.Grant.ClientID != client.ID:
		return invalidGrant("the code was issued to another client")
	case params["redirect_uri"] != code.RedirectURI:
		return invalidGrant("the redirect_uri is missing, or not the one of the authorization request")
	case !client.MatchesURI(client.AllowedRedirectURI, code.RedirectURI):
		return invalidGrant("the redirect_uri is no longer registered for this client")
	case code.Challenge == "" && verifier != "": // a downgrade: RFC 9700, section 4.8
		return invalidGrant("a code_verifier was sent, but the authorization request had no code_challenge")
	case code.Challenge == "":
		return nil
	case !verifierForm.MatchString(verifier):
		return invalidGrant("the code_verifier is missing, or not 43 to 128 letters, digits and - . _ ~")
	case !secret.Equal(base64.RawURLEncoding.EncodeToString(secret.Hash(verifier)), code.Challenge):
		return invalidGrant("the code_verifier does not match the code_challenge")
	}
	return nil
}

var errReused = errors.New("the code or refresh token was used before")

// revokeReused ends a grant of which two parties hold a part, as one of them may be a thief.
func (s *Server) revokeReused(ctx context.Context, grant *store.Grant, reason, description string) error {
	if err := s.db.DeleteGrant(ctx, grant.ID); err != nil {
		return err
	}
	return invalidGrant(description).Because(reason).About(&grant.User)
}
