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
func (s *Server) signAccessToken(
	ctx context.Context, row *store.AccessToken, client *account.Client, subject string, authTime time.Time,
) (*Tokens, error) {
	// A JWT counts in whole seconds, and its row must agree with it.
	row.IssuedAt, row.ExpiresAt = row.IssuedAt.Truncate(time.Second), row.ExpiresAt.Truncate(time.Second)
	row.ID, row.ClientID, row.ClientEpoch = uuid.NewString(), client.ID, client.Epoch
	token, err := s.ring.SignAccessToken(ctx, accessClaims{
		Issuer: s.cfg.Issuer, Subject: subject, Audience: cmp.Or(row.Audience, s.cfg.Issuer), ClientID: client.ClientID,
		Scope: strings.Join(row.Scope, " "), ID: row.ID,
		IssuedAt: row.IssuedAt.Unix(), Expiry: row.ExpiresAt.Unix(), AuthTime: authTime.Unix(),
	})
	if err != nil {
		return nil, err
	}
	row.Hash = secret.Hash(token)
	return &Tokens{
		AccessToken: token, ExpiresIn: row.ExpiresAt.Unix() - row.IssuedAt.Unix(),
		Scope: row.Scope, GrantType: row.GrantType, AuthTime: authTime,
	}, nil
}

// tokenRequest describes the tokens to issue for a user.
type tokenRequest struct {
	client    *account.Client
	grant     *store.Grant
	grantType string
	// scope is narrowed once more, to what the user and the client hold now.
	scope []string
	nonce string
	// audience is the protected site that this one access token is for, if the grant names none.
	audience string
	// refreshUntil is zero for no refresh token.
	refreshUntil time.Time
	// predecessor is the refresh token that the new one is to succeed, if any.
	predecessor string
	// prolonged is the hash of a refresh token that lasts until then, in place of a new one.
	prolonged []byte
	// spend, if set, uses up what the client paid with. It commits with the tokens or not at all.
	spend func(tx *store.Store) error
	// unsaved is the grant, if it has yet to be stored.
	unsaved *store.NewGrant
}

// issue fails with store.ErrEnded if the grant, or what it rests on, has ended.
func (s *Server) issue(ctx context.Context, req tokenRequest) (*Tokens, error) {
	now, user := s.now(), &req.grant.User
	if err := s.CheckAccess(user, req.client, "invalid_grant"); err != nil {
		return nil, err
	}
	access := &store.AccessToken{
		GrantID: req.grant.ID, GrantType: req.grantType, Scope: account.UserScope(user, req.client, req.scope),
		Audience: cmp.Or(req.grant.Audience, req.audience), IssuedAt: now,
		ExpiresAt: account.CapAccess(user, req.client, now, now.Add(s.cfg.TokenLife)),
	}
	if err := s.holdToSite(ctx, req.grant, access); err != nil {
		return nil, err
	}
	tokens, err := s.signAccessToken(ctx, access, req.client, user.ID, req.grant.AuthTime)
	if err != nil {
		return nil, err
	}
	if slices.Contains(access.Scope, account.ScopeOpenID) && req.grantType != GrantImplicit {
		if tokens.IDToken, err = s.signIDToken(ctx, req, access, tokens.AccessToken); err != nil {
			return nil, err
		}
	}
	if req.refreshUntil = user.Cap(req.refreshUntil); s.cfg.DisableRefreshGrant {
		req.refreshUntil = time.Time{}
	}
	save := func(tx *store.Store) (err error) {
		tokens.RefreshToken, err = s.saveTokens(ctx, tx, req, access)
		return err
	}
	if req.unsaved != nil {
		err = s.db.CreateGrant(ctx, req.unsaved, save)
	} else {
		err = save(s.db)
	}
	if err != nil {
		return nil, err
	}
	s.log.GotToken(req.client)
	s.log.UserTokens.Add(1)
	if tokens.RefreshToken != "" {
		s.log.RefreshTokens.Add(1)
	}
	return tokens, nil
}

// saveTokens returns the refresh token, if the request is for one.
func (s *Server) saveTokens(
	ctx context.Context, db *store.Store, req tokenRequest, access *store.AccessToken,
) (refresh string, err error) {
	until := access.ExpiresAt
	if req.refreshUntil.After(until) {
		until = req.refreshUntil
	}
	err = db.IssueOnGrant(ctx, req.grant, s.now(), until, func(tx *store.Store) (err error) {
		if req.spend != nil {
			if err := req.spend(tx); err != nil {
				return err
			}
		}
		switch {
		case req.predecessor != "":
			refresh, err = s.rotate(ctx, tx, req)
		case req.prolonged != nil:
			err = tx.ProlongRefreshToken(ctx, req.prolonged, req.refreshUntil)
		case !req.refreshUntil.IsZero():
			refresh = secret.Token()
			err = s.saveRefreshToken(ctx, tx, req, refresh)
		}
		if err != nil {
			return err
		}
		return tx.CreateAccessToken(ctx, access)
	})
	if err != nil {
		return "", err
	}
	return refresh, nil
}

func (s *Server) saveRefreshToken(ctx context.Context, tx *store.Store, req tokenRequest, token string) error {
	return tx.CreateRefreshToken(ctx, &store.RefreshToken{
		Hash: secret.Hash(token), Grant: *req.grant, IssuedAt: s.now(), ExpiresAt: req.refreshUntil,
	})
}

// newGrant describes a sign-in to a client, which lapses after life unless tokens come of it.
func (s *Server) newGrant(
	user *account.User, client *account.Client, asked []string, audience string, life time.Duration,
) *store.NewGrant {
	now := s.now()
	return &store.NewGrant{ClientEpoch: client.Epoch, Now: now, Grant: store.Grant{
		ID: uuid.NewString(), User: *user, ClientID: client.ID, Asked: asked, Scope: account.UserScope(user, client, asked),
		Audience: audience, SID: uuid.NewString(), AuthTime: now, ExpiresAt: now.Add(life),
	}}
}

// newBrowserGrant is newGrant for a sign-in that rests on a session.
func (s *Server) newBrowserGrant(session *store.SignedIn, client *account.Client, asked []string, audience string,
	life time.Duration,
) *store.NewGrant {
	grant := s.newGrant(&session.User, client, asked, audience, life)
	grant.SessionID, grant.Browser, grant.AuthTime = session.ID, session.Browser, session.AuthTime
	return grant
}
