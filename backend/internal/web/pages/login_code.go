package pages

import (
	"errors"
	"net/url"
	"slices"

	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

// codePath is the step between the password and the authenticator code.
const codePath = "/login/code"

// codeAddress tells one tab's sign-in from another's. It opens nothing without the browser's cookie.
func codeAddress(sealed, next string) string {
	return codePath + "?" + url.Values{"step": {shortHash(sealed)}, "next": {next}}.Encode()
}

func (p *Pages) showCode(r *request) error {
	l, err := p.readLogin(r)
	if err != nil {
		return err
	}
	notes := r.visitor.CodeNotes
	i := slices.IndexFunc(notes, func(sealed string) bool { return shortHash(sealed) == r.field("step") })
	if i < 0 { // Back, after signing in or out
		return r.redirect(visit.LoginPath(l.next, false))
	}
	if err := p.signIn.CheckCodeNote(r.ctx, r.visitor, notes[i]); errors.Is(err, signin.ErrStartOver) {
		return r.redirect(l.address())
	} else if err != nil {
		return err
	}
	return p.render(r.Ctx, "code", view{
		"Title": r.t("code.title"), "Problem": r.outcome.Problem, "CSRF": p.loginToken(l), "Note": notes[i],
		"Restart": l.address(),
	})
}

func (p *Pages) withCode(l *login) error {
	sealed := l.field("note")
	cookies, err := p.signIn.SignInWithCode(l.ctx, l.visitor, sealed, l.field("code"))
	if err == nil || errors.Is(err, signin.ErrStartOver) {
		return p.finishLogin(l, cookies, err)
	}
	return p.refuseForm(l.request, codeAddress(sealed, l.next), err)
}
