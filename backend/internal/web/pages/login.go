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
	// codeNote is set once the password was right and an authenticator code is due.
	codeNote string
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
	return l, nil
}

func (p *Pages) showLogin(r *request) error {
	l, err := p.readLogin(r)
	if err != nil {
		return err
	}
	if r.visitor.Session != nil && r.field("again") == "" {
		return r.redirect(l.next)
	}
	return p.renderLogin(l, "")
}

func (p *Pages) renderLogin(l *login, problem string) error {
	v := view{
		"Title": l.t("login.title"), "Problem": problem, "Client": l.visitor.Client, "Passkeys": p.passkeyOrigin(),
		"CSRF": p.loginToken(l), "OfferApproval": !needsRecentSignIn(l.next) && !leadsToApproval(l.next),
		"Username": cmp.Or(l.field("username"), l.pending.LoginHint), "Remember": l.field("remember") != "",
	}
	if session := l.visitor.Session; session != nil && !l.posted() {
		v["Remember"] = session.Remembered // confirming who one is should not shorten the session
		if confirmsUser(l.next, &session.User) {
			v["Username"], v["Confirming"] = session.User.Username, true
		}
	}
	address := visit.LoginPath(l.next, l.visitor.Session != nil)
	if l.codeNote != "" {
		v["Title"], v["Note"] = l.t("code.title"), l.codeNote
		v["Restart"] = address
		return p.render(l.Ctx, "code", v)
	}
	if l.posted() || problem != "" {
		v["Address"] = address
	}
	return p.render(l.Ctx, "login", v)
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

// signingIn runs one way of signing in. If that neither fails nor starts a session, it has set codeNote.
func (p *Pages) signingIn(try func(l *login) (*signin.SessionCookies, error)) handler {
	return func(r *request) error {
		l, err := p.readLogin(r)
		if err != nil {
			return err
		}
		if !p.validOpenForm(r) {
			return p.failLogin(l, errStaleForm)
		}
		cookies, err := try(l)
		return p.finishLogin(l, cookies, err)
	}
}

func (p *Pages) finishLogin(l *login, cookies *signin.SessionCookies, failure error) error {
	if cookies == nil {
		return p.failLogin(l, failure)
	}
	p.visits.KeepSession(l.Ctx, cookies)
	return l.redirect(l.next)
}

// failLogin shows the page again with the failure, if any. It passes on one that it cannot word.
func (p *Pages) failLogin(l *login, failure error) error {
	problem := p.formProblem(l.request, failure)
	if failure != nil && problem == "" {
		return failure
	}
	return p.renderLogin(l, problem)
}

func (p *Pages) withPassword(l *login) (cookies *signin.SessionCookies, err error) {
	cookies, l.codeNote, err = p.signIn.SignInWithPassword(l.ctx, l.visitor, l.field("username"), l.field("password"),
		l.field("remember") != "")
	return cookies, err
}

func (p *Pages) withCode(l *login) (*signin.SessionCookies, error) {
	cookies, err := p.signIn.SignInWithCode(l.ctx, l.visitor, l.field("note"), l.field("code"))
	if !errors.Is(err, signin.ErrStartOver) {
		l.codeNote = l.field("note")
	}
	return cookies, err
}

func (p *Pages) withPasskey(l *login) (*signin.SessionCookies, error) {
	return p.signIn.SignInWithPasskey(l.ctx, l.visitor, l.passkeyAnswer(), l.field("remember") != "")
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
