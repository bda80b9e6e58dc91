package oauth

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// accessClaims are those of RFC 9068, section 2.2.
type accessClaims struct {
	Issuer   string `json:"iss"`
	Subject  string `json:"sub"`
	Audience string `json:"aud"`
	ClientID string `json:"client_id"`
	Scope    string `json:"scope"`
	ID       string `json:"jti"`
	IssuedAt int64  `json:"iat"`
	Expiry   int64  `json:"exp"`
	AuthTime int64  `json:"auth_time"`
}

// signAccessToken completes row and returns its token, which counts only once row is stored.
func (s *Server) signAccessToken(ctx context.Context, row *store.AccessToken, client *account.Client, subject string, authTime time.Time) (*Tokens, error) {
	// A JWT counts in whole seconds, and its row must agree with it.
	row.IssuedAt, row.ExpiresAt = row.IssuedAt.Truncate(time.Second), row.ExpiresAt.Truncate(time.Second)
	row.ID, row.ClientID, row.ClientEpoch = uuid.NewString(), client.ID, client.Epoch
	token, err := s.ring.SignAccessToken(ctx, accessClaims{
		Issuer: s.cfg.Issuer, Subject: subject, Audience: cmp.Or(row.Audience, s.cfg.Issuer), ClientID: client.ClientID,
		Scope: strings.Join(row.Scope, " "), ID: row.ID,
		IssuedAt: row.IssuedAt.Unix(), Expiry: row.ExpiresAt.Unix(), AuthTime: authTime.Unix(),
	})
	row.Hash = secret.Hash(token)
	return &Tokens{
		AccessToken: token, ExpiresIn: row.ExpiresAt.Unix() - row.IssuedAt.Unix(),
		Scope: row.Scope, GrantType: row.GrantType, AuthTime: authTime,
	}, err
}

// order describes the tokens to issue for a user.
type order struct {
	client    *account.Client
	grant     *store.Grant
	grantType string
	// scope is narrowed once more, to what the user and the client hold now.
	scope []string
	nonce string
	// refreshUntil is zero for no refresh token.
	refreshUntil time.Time
	// spend, if set, uses up what the client paid with. It commits with the tokens or not at all.
	spend func(tx *store.Store) error
	// isNew means that the grant has yet to be stored.
	isNew bool
}

// issue fails with store.ErrNotFound if the grant was revoked or spend found nothing to spend.
func (s *Server) issue(ctx context.Context, o order) (*Tokens, error) {
	now, user := s.now(), &o.grant.User
	if err := s.admit(user, o.client, "invalid_grant"); err != nil {
		return nil, err
	}
	access := &store.AccessToken{
		GrantID: o.grant.ID, GrantType: o.grantType, Scope: account.UserScope(user, o.client, o.scope),
		IssuedAt: now, ExpiresAt: user.Cap(now.Add(s.cfg.TokenLife)),
	}
	tokens, err := s.signAccessToken(ctx, access, o.client, user.ID, o.grant.AuthTime)
	if err != nil {
		return nil, err
	}
	if slices.Contains(access.Scope, account.ScopeOpenID) && o.grantType != GrantImplicit {
		if tokens.IDToken, err = s.signIDToken(ctx, o, access, tokens.AccessToken); err != nil {
			return nil, err
		}
	}
	var refresh *store.RefreshToken
	if !o.refreshUntil.IsZero() && !s.cfg.DisableRefreshGrant {
		tokens.RefreshToken = secret.Token()
		refresh = &store.RefreshToken{
			Hash: secret.Hash(tokens.RefreshToken), Grant: *o.grant, IssuedAt: now, ExpiresAt: user.Cap(o.refreshUntil),
		}
	}
	if err := s.db.Tx(ctx, func(tx *store.Store) error { return o.save(ctx, tx, access, refresh) }); err != nil {
		return nil, err
	}
	s.log.GotToken(o.client)
	s.log.UserTokens.Add(1)
	if refresh != nil {
		s.log.RefreshTokens.Add(1)
	}
	return tokens, nil
}

func (o order) save(ctx context.Context, tx *store.Store, access *store.AccessToken, refresh *store.RefreshToken) error {
	if o.isNew {
		if err := tx.CreateGrant(ctx, o.grant); err != nil {
			return err
		}
	}
	until := access.ExpiresAt
	if refresh != nil && refresh.ExpiresAt.After(until) {
		until = refresh.ExpiresAt
	}
	if err := tx.ExtendGrant(ctx, o.grant.ID, until); err != nil {
		return err
	}
	if o.spend != nil {
		if err := o.spend(tx); err != nil {
			return err
		}
	}
	if refresh != nil {
		if err := tx.CreateRefreshToken(ctx, refresh); err != nil {
			return err
		}
	}
	return tx.CreateAccessToken(ctx, access)
}

// newGrant describes a sign-in to a client, which lapses after life unless tokens come of it.
func (s *Server) newGrant(user *account.User, client *account.Client, asked []string, authTime time.Time, life time.Duration) *store.Grant {
	return &store.Grant{
		ID: uuid.NewString(), User: *user, ClientID: client.ID, Asked: asked, Scope: account.UserScope(user, client, asked),
		AuthTime: authTime, ExpiresAt: s.now().Add(life),
	}
}
