package forwardauth

import (
	"context"
	"errors"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// A browser gets a site's cookie in three steps. The site gives it a nonce in a cookie and sends
// it to authorize; that sends it back with a ticket; the site trades the ticket
// for the cookie, but only in the browser that has the nonce.
const (
	callbackPath = account.OwnPaths + "callback"
	nonceCookie  = "mark"
	passCookie   = "pass"
	nonceLife    = 30 * 24 * time.Hour
	// maxReturnURI keeps the ticket within the 8 KB that nginx allows a request line.
	maxReturnURI = 4 << 10
)

// CookieLost describes the one refusal that a visitor can mend.
const CookieLost = "this browser did not keep the site's cookie; allow cookies and open the site again"

type siteTicket struct {
	oauth.SiteSignIn
	Token   string
	KeepFor time.Duration
}

// ticketNote is for the browser that has the nonce. Its row says when it expires and whether it is spent.
var ticketNote = note.Kind[siteTicket]{Purpose: "site ticket", Life: nonceLife}

func (s *Service) sendToSignIn(site *account.Client, r Request, signIn oauth.SiteSignIn) (*Answer, error) {
	nonce := r.Cookie(cookieName(site.ProtectedSite, nonceCookie)) // kept, so that two tabs both finish
	if len(nonce) != len(secret.Token()) {
		nonce = secret.Token()
	}
	signIn.Origin, signIn.NonceHash = site.ProtectedSite, secret.Hash(nonce)
	location, err := s.oauth.BeginSiteSignIn(site, signIn)
	if err != nil {
		return nil, err
	}
	return &Answer{Location: location, Cookie: newCookie(site, nonceCookie, nonce, nonceLife)}, nil
}

// IssueTicket finishes an authorization that has reached oauth.SiteAllowed, and returns where to send the browser.
func (s *Service) IssueTicket(ctx context.Context, v signin.Visitor, step *oauth.Step) (string, error) {
	session, grant := v.Session, step.Grant
	ticket := siteTicket{SiteSignIn: *step.Site, Token: secret.Token()}
	if session.Remembered {
		ticket.KeepFor = session.ExpiresAt.Sub(s.now())
	}
	grant.SID = "" // a site keeps no session of its own
	err := s.db.CreateGrant(ctx, grant, func(tx *store.Store) error {
		return tx.CreateSiteTicket(ctx, secret.Hash(ticket.Token), grant.ID)
	})
	if errors.Is(err, store.ErrEnded) {
		return oauth.ResumePath(step.TransactionID), nil
	} else if err != nil {
		return "", err
	}
	sealed, err := ticketNote.Seal(s.notes, string(ticket.NonceHash), ticket)
	if err != nil {
		return "", err
	}
	s.log.Opened(activity.Event{User: &session.User, Client: step.Client, Address: v.Address, Browser: session.Browser})
	return ticket.Origin + callbackPath + "?ticket=" + sealed, nil
}

func (s *Service) redeemTicket(ctx context.Context, site *account.Client, r Request) (*Answer, error) {
	sealed := strings.TrimPrefix(r.URI, callbackPath+"?ticket=")
	ticket, ours := ticketNote.Peek(s.notes, sealed)
	if !ours || ticket.Origin != site.ProtectedSite {
		return nil, forbidden("the ticket is damaged, or for another site")
	}
	nonce := r.Cookie(cookieName(site.ProtectedSite, nonceCookie))
	if nonce == "" && ticket.CookieWasLost { // sending it round again would never end
		return nil, forbidden(CookieLost)
	}
	// The sign-in began in another browser, or from a bookmark of the login page.
	if _, err := ticketNote.Open(ctx, s.notes, string(secret.Hash(nonce)), sealed); err != nil {
		return s.sendToSignIn(site, r, oauth.SiteSignIn{URI: ticket.URI, CookieWasLost: nonce == ""})
	}
	pass := secret.Token()
	err := s.db.RedeemSiteTicket(ctx, secret.Hash(ticket.Token), secret.Hash(pass), site.ID, s.now())
	if errors.Is(err, store.ErrAlreadyUsed) { // Back, or a reload
		return s.sendToSignIn(site, r, oauth.SiteSignIn{URI: ticket.URI})
	} else if err != nil {
		return nil, err
	}
	cookie := newCookie(site, passCookie, pass, ticket.KeepFor)
	return &Answer{Location: site.ProtectedSite + ticket.URI, Cookie: cookie}, nil
}

// returnURI makes a path that is safe to put after the site's origin, in a header.
func returnURI(uri string) string {
	safe := account.EncodeURI(uri)
	if !strings.HasPrefix(uri, "/") || len(safe) > maxReturnURI {
		return "/"
	}
	return safe
}
