package pages

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
)

func (p *Pages) showSetup(r *request) error { return p.answerSetup(r, nil) }

func (p *Pages) setUpWithPassword(r *request) error {
	return p.setUp(r, func(token, name, username string) (*signin.SessionCookies, error) {
		password, err := r.newPassword()
		if err != nil {
			return nil, err
		}
		return p.signIn.SetUpWithPassword(r.ctx, r.visitor, token, name, username, password)
	})
}

func (p *Pages) setUpWithPasskey(r *request) error {
	return p.setUp(r, func(token, name, username string) (*signin.SessionCookies, error) {
		return p.signIn.SetUpWithPasskey(r.ctx, r.visitor, token, name, username, r.passkeyAnswer())
	})
}

func (p *Pages) setupPasskeyChallenge(r *request) error {
	if !p.validOpenForm(r) {
		return r.SendStatus(fiber.StatusForbidden)
	}
	ceremony, err := p.signIn.BeginSetupPasskey(r.ctx, r.visitor, r.field("token"), r.field("name"), r.field("username"))
	if _, bad := errors.AsType[account.Problems](err); bad { // the script then sends the form, which names them
		return r.SendStatus(fiber.StatusBadRequest)
	}
	return sendCeremony(r, ceremony, err)
}

func (p *Pages) setUp(r *request, try func(token, name, username string) (*signin.SessionCookies, error)) error {
	if !p.validOpenForm(r) {
		return p.answerSetup(r, errStaleForm)
	}
	cookies, err := try(r.field("token"), r.field("name"), r.field("username"))
	if err != nil {
		return p.answerSetup(r, err)
	}
	p.visits.KeepSession(r.Ctx, cookies)
	if p.cfg.EditorDisabled {
		return r.redirect("/")
	}
	return r.redirect("/panel/menu")
}

// answerSetup shows the form or, given its failure, leads back to it. A dead link gets a page of its own.
func (p *Pages) answerSetup(r *request, failure error) error {
	err := p.signIn.CheckSetupLink(r.ctx, r.field("token"))
	if state, dead := errors.AsType[signin.LinkError](err); dead {
		m := deadLinks[state]
		m.text, m.links = "setup.dead_link", []link{toLogin}
		return p.tell(r.Ctx, linkStatus(state), m)
	} else if err != nil {
		return err
	}
	if errors.Is(failure, signin.ErrBadPasskey) {
		failure = errPasskeyNotSaved
	}
	if failure != nil {
		return p.refuseForm(r, linkAddress(r, "/setup"), failure)
	}
	return p.renderForm(r, "setup", view{
		"Title": r.t("setup.title"), "CSRF": p.visits.CSRF(r.Ctx, nil),
		"Address": linkAddress(r, "/setup"), "Passkeys": p.passkeyOrigin(), "Local": p.cfg.IssuerIsLoopback(),
		"Token": r.field("token"), "Name": r.field("name"), "Username": r.field("username"),
	})
}

// newPassword reads the password that a form has the user type twice.
func (r *request) newPassword() (string, error) {
	if r.field("newpassword1") != r.field("newpassword2") {
		return "", fieldProblem{"newpassword1", "problem.not_same"}
	}
	return r.field("newpassword1"), nil
}
