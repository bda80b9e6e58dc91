package pages

import (
	"cmp"
	"encoding/base64"
	"errors"
	"slices"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

// login is a sign-in in progress.
type login struct {
	*request
	// next is where it leads. It travels inside the form's token, so that a
	// program which posts only _csrf, username and password arrives there too.
	next    string
	pending oauth.Pending
}

// address is that of the login page for this sign-in.
func (l *login) address() string { return visit.LoginPath(l.next, l.visitor.Session != nil) }

// switchPath is the login page for someone other than the user who is signed in.
func switchPath(next string) string { return visit.LoginPath(next, true) + "&switch=1" }

// switchesUser reports whether someone else is signing in. The page then takes nothing from the signed-in user.
func (l *login) switchesUser() bool {
	session := l.visitor.Session
	if session == nil {
		return false
	}
	asksSameUser := confirmsUser(l.next, &session.User) || !l.pending.SignedInAfter.IsZero()
	return !asksSameUser || l.field("switch") != ""
}

func (p *Pages) readLogin(r *request) (*login, error) {
	next := r.field("next")
	if _, encoded, found := strings.Cut(r.field("_csrf"), "."); found {
		decoded, _ := base64.RawURLEncoding.DecodeString(encoded)
		next = string(decoded)
	}
	l := &login{request: r, next: localPath(next)}
	var err error
	if l.pending, err = p.oauth.Pending(r.ctx, l.next); err != nil {
		return nil, err
	}
	r.visitor.Client, readerOf(r.Ctx).uiLocales = l.pending.Client, l.pending.UILocales
	r.visitor.RememberOnly = r.field("rememberfor")
	if l.switchesUser() {
		readerOf(r.Ctx).user, l.pending.LoginHint = nil, ""
	}
	return l, nil
}

func (p *Pages) showLogin(r *request) error {
	l, err := p.readLogin(r)
	if err != nil {
		return err
	}
	if r.visitor.Session != nil && r.field("again") == "" {
		if r.field("onward") != "" && p.visits.SameOrigin(r.Ctx) {
			return visit.Onward(r.Ctx, l.next)
		}
		return r.redirect(l.next)
	}
	v := view{
		"Title": r.t("login.title"), "Client": r.visitor.Client, "Passkeys": p.passkeyOrigin(),
		"CSRF": p.loginToken(l), "OfferApproval": !needsRecentSignIn(l.next) && !leadsToApproval(l.next),
		"Username": cmp.Or(r.field("username"), l.pending.LoginHint), "Remember": r.field("remember") != "",
	}
	if session := r.visitor.Session; session != nil && !l.switchesUser() {
		if r.outcome.Form == "" {
			v["Remember"] = session.Remembered // confirming who one is should not shorten the session
			if confirmsUser(l.next, &session.User) {
				v["Username"], v["Confirming"] = session.User.Username, true
			}
		}
		if v["Remember"] == true && (r.outcome.Form == "" || r.visitor.RememberOnly != "") {
			v["RememberFor"] = &session.User
		}
	}
	if r.field("stale") != "" {
		v["Address"] = l.address()
	}
	return p.renderForm(r, "login", v)
}

func (p *Pages) loginToken(l *login) string {
	return p.visits.CSRF(l.Ctx, nil) + "." + base64.RawURLEncoding.EncodeToString([]byte(l.next))
}

// needsRecentSignIn reports whether next would send a browser back that another device had signed in.
func needsRecentSignIn(next string) bool {
	return slices.Contains([]string{passwordPath, passkeysPath, authenticatorPath, appPasswordsPath}, next) ||
		strings.HasPrefix(next, "/panel") || strings.HasSuffix(next, confirmedSuffix)
}

// confirmsUser reports whether a signed-in user is asked again because next wants a recent sign-in,
// rather than to switch accounts.
func confirmsUser(next string, user *account.User) bool {
	return needsRecentSignIn(next) && (user.IsAdmin() || !strings.HasPrefix(next, "/panel"))
}

// passkeyOrigin is the one origin at which a browser can use passkeys, or "" if there is none.
func (p *Pages) passkeyOrigin() string {
	if p.signIn.WhyNoPasskeys() != "" {
		return ""
	}
	return p.cfg.Issuer
}

// signingIn serves a form that belongs to a sign-in.
func (p *Pages) signingIn(handle func(l *login) error) handler {
	return func(r *request) error {
		l, err := p.readLogin(r)
		if err != nil {
			return err
		}
		if !p.validOpenForm(r) {
			return p.failLogin(l, errStaleForm)
		}
		return handle(l)
	}
}

func (p *Pages) finishLogin(l *login, cookies *signin.SessionCookies, failure error) error {
	if failure != nil {
		return p.failLogin(l, failure)
	}
	p.visits.KeepSession(l.Ctx, cookies)
	if visit.WantsPage(l.Ctx) && visit.TooLongForHeader(l.Ctx, l.next) {
		// This answer must be a page, and the password stays in the history until another page replaces it.
		// next may show none, as when it opens a phone app, so showLogin comes in between.
		return visit.Onward(l.Ctx, visit.LoginPath(l.next, false)+"&onward=1")
	}
	return l.redirect(l.next)
}

func (p *Pages) failLogin(l *login, failure error) error {
	return p.refuseForm(l.request, l.address(), failure)
}

func (p *Pages) withPassword(l *login) error {
	cookies, codeNote, err := p.signIn.SignInWithPassword(l.ctx, l.visitor, l.field("username"), l.field("password"),
		l.field("remember") != "")
	if err == nil && codeNote != "" {
		p.visits.KeepCodeNote(l.Ctx, codeNote)
		return l.reopen(codeAddress(codeNote, l.next), outcome{})
	}
	return p.finishLogin(l, cookies, err)
}

func (p *Pages) withPasskey(l *login) error {
	cookies, err := p.signIn.SignInWithPasskey(l.ctx, l.visitor, l.passkeyAnswer(), l.field("remember") != "")
	return p.finishLogin(l, cookies, err)
}

func (p *Pages) passkeyChallenge(r *request) error {
	if !p.validOpenForm(r) {
		return r.SendStatus(fiber.StatusForbidden)
	}
	ceremony, err := p.signIn.BeginPasskeySignIn(r.visitor)
	return sendCeremony(r, ceremony, err)
}

// sendCeremony answers the page's script, which reloads the page on any refusal so that it can say why.
func sendCeremony(r *request, ceremony *signin.Ceremony, err error) error {
	if errors.Is(err, signin.ErrBadPasskey) { // this issuer has no passkeys
		return fiber.ErrNotFound
	} else if err != nil {
		return err
	}
	return r.JSON(ceremony)
}
