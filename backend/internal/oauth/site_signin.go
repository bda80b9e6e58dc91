package oauth

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// A browser gets a site's cookie in three steps. The site marks it and sends
// it to authorize; that sends it back with a ticket; the site trades the ticket
// for the cookie, but only in the browser that has the mark.
const (
	siteCallbackPath = "/.latchkey/callback"
	markCookie       = "mark"
	passCookie       = "pass"
	markLife         = 30 * 24 * time.Hour
	// maxReturnURI keeps the ticket within the 8 KB that nginx allows a request line.
	maxReturnURI = 4 << 10
)

// siteVisit is where a browser was going when it was sent to sign in.
type siteVisit struct {
	Origin string
	URI    []byte // as a string, JSON would spend six bytes on each "&"
	Mark   []byte // the hash of the cookie
	// Unmarked is set once the browser has come back without any mark.
	Unmarked bool
}

type siteTicket struct {
	siteVisit
	Token   string
	KeepFor time.Duration
}

// ticketNote is for the browser that has the mark. Its row says when it expires and whether it is spent.
var ticketNote = note.Kind[siteTicket]{Purpose: "site ticket", Life: markLife}

func (s *Server) sendToSignIn(site *account.Client, r SiteRequest, visit siteVisit) (*SiteAnswer, error) {
	mark := r.Cookie(siteCookieName(site, markCookie)) // kept, so that two tabs both finish
	if len(mark) != len(secret.Token()) {
		mark = secret.Token()
	}
	visit.Origin, visit.Mark = site.ProtectedSite, secret.Hash(mark)
	id, err := s.sealTransaction(transaction{Params: Params{"client_id": site.ClientID}, Began: s.now().UnixMilli(), Site: &visit})
	return &SiteAnswer{Location: s.cfg.Issuer + ResumePath(id), Cookie: siteCookie(site, markCookie, mark, markLife)}, err
}

func (s *Server) grantSiteTicket(ctx context.Context, a *authorization, session *store.SignedIn, grant *store.NewGrant) (*Return, error) {
	ticket := siteTicket{siteVisit: *a.Site, Token: secret.Token()}
	if session.Remembered {
		ticket.KeepFor = session.ExpiresAt.Sub(s.now())
	}
	grant.SID = ""
	err := s.db.CreateGrant(ctx, grant, func(tx *store.Store) error {
		return tx.CreateSiteTicket(ctx, secret.Hash(ticket.Token), grant.ID)
	})
	if err != nil {
		return nil, err
	}
	sealed, err := ticketNote.Seal(s.notes, string(a.Site.Mark), ticket)
	return &Return{URI: a.Site.Origin + siteCallbackPath, Mode: ModeQuery, Params: url.Values{"ticket": {sealed}}}, err
}

func (s *Server) redeemSiteTicket(ctx context.Context, site *account.Client, r SiteRequest) (*SiteAnswer, error) {
	sealed := strings.TrimPrefix(r.URI, siteCallbackPath+"?ticket=")
	ticket, ours := ticketNote.Peek(s.notes, sealed)
	if !ours || ticket.Origin != site.ProtectedSite {
		return nil, forbidden("the ticket is damaged, or for another site")
	}
	mark := r.Cookie(siteCookieName(site, markCookie))
	if mark == "" && ticket.Unmarked { // sending it round again would never end
		return nil, forbidden("this browser did not keep the site's cookie; allow cookies and open the site again")
	}
	// The sign-in began in another browser, or from a bookmark of the login page.
	if _, err := ticketNote.Open(ctx, s.notes, string(secret.Hash(mark)), sealed); err != nil {
		return s.sendToSignIn(site, r, siteVisit{URI: ticket.URI, Unmarked: mark == ""})
	}
	pass := secret.Token()
	err := s.db.RedeemSiteTicket(ctx, secret.Hash(ticket.Token), secret.Hash(pass), site.ID, s.now())
	if errors.Is(err, store.ErrNotFound) { // Back, or a reload
		return s.sendToSignIn(site, r, siteVisit{URI: ticket.URI})
	}
	return &SiteAnswer{Location: site.ProtectedSite + string(ticket.URI), Cookie: siteCookie(site, passCookie, pass, ticket.KeepFor)}, err
}

// returnURI makes a path that is safe to put after the site's origin, in a header.
func returnURI(uri string) []byte {
	var safe bytes.Buffer
	for _, b := range []byte(uri) {
		if b <= ' ' || b > '~' {
			fmt.Fprintf(&safe, "%%%02X", b)
		} else {
			safe.WriteByte(b)
		}
	}
	if !strings.HasPrefix(uri, "/") || safe.Len() > maxReturnURI {
		return []byte("/")
	}
	return safe.Bytes()
}

// siteCookieName differs between sites, as those on one host's ports share their cookies.
func siteCookieName(site *account.Client, kind string) string {
	name := "latchkey_" + kind + "_" + hex.EncodeToString(secret.Hash(site.ProtectedSite)[:4])
	if strings.HasPrefix(site.ProtectedSite, "https:") {
		return "__Host-" + name
	}
	return name
}

func siteCookie(site *account.Client, kind, value string, keepFor time.Duration) *http.Cookie {
	return &http.Cookie{ //nolint:gosec // browsers drop a Secure cookie on plain http
		Name: siteCookieName(site, kind), Value: value, Path: "/", MaxAge: int(keepFor.Seconds()),
		HttpOnly: true, Secure: strings.HasPrefix(site.ProtectedSite, "https:"), SameSite: http.SameSiteLaxMode,
	}
}
