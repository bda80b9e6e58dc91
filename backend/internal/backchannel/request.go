package backchannel

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/outbound"
	"latchkey/backend/internal/store"
)

const (
	tokenLife   = 2 * time.Minute
	logoutEvent = "http://schemas.openid.net/event/backchannel-logout"
)

// claims are those of section 2.4.
type claims struct {
	Issuer   string              `json:"iss"`
	Subject  string              `json:"sub"`
	Audience string              `json:"aud"`
	IssuedAt int64               `json:"iat"`
	Expiry   int64               `json:"exp"`
	ID       string              `json:"jti"`
	Events   map[string]struct{} `json:"events"`
	SID      string              `json:"sid,omitempty"`
}

// sign makes a fresh token for each attempt, as clients refuse an old one and a jti that they have seen.
func (s *Sender) sign(ctx context.Context, l *store.Logout) (string, error) {
	now := s.now()
	return s.ring.SignLogoutToken(ctx, claims{
		Issuer: s.issuer, Subject: l.Subject, Audience: l.Audience, IssuedAt: now.Unix(), Expiry: now.Add(tokenLife).Unix(),
		ID: uuid.NewString(), Events: map[string]struct{}{logoutEvent: {}}, SID: l.SID,
	})
}

// post is section 2.5. A refusal's detail is that of section 2.8.
func post(ctx context.Context, uri, token string) error {
	header := http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}
	err := outbound.Post(ctx, uri, header, url.Values{"logout_token": {token}}.Encode())
	if refusal, ok := errors.AsType[*outbound.RefusedError](err); ok {
		refusal.Detail = strings.ReplaceAll(refusal.Detail, token, "…")
	}
	return err
}
