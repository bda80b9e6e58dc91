package forwardauth

import (
	"encoding/hex"
	"net/http"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
)

// cookieName differs between sites, as those on one host's ports share their cookies.
func cookieName(origin, kind string) string {
	name := "latchkey_" + kind + "_" + hex.EncodeToString(secret.Hash(origin)[:4])
	if strings.HasPrefix(origin, "https:") {
		return "__Host-" + name
	}
	return name
}

func newCookie(site *account.Client, kind, value string, keepFor time.Duration) *http.Cookie {
	return &http.Cookie{ //nolint:gosec // browsers drop a Secure cookie on plain http
		Name: cookieName(site.ProtectedSite, kind), Value: value, Path: "/", MaxAge: int(keepFor.Seconds()),
		HttpOnly: true, Secure: strings.HasPrefix(site.ProtectedSite, "https:"), SameSite: http.SameSiteLaxMode,
	}
}
