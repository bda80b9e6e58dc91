package pages

import (
	"errors"
	"html/template"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/visit"
)

const (
	passwordPath      = "/changepassword"
	passkeysPath      = "/account/passkeys"
	authenticatorPath = "/account/authenticator"
)

func (p *Pages) mountCredentials(app *fiber.App) {
	app.Get("/.well-known/change-password", func(c *fiber.Ctx) error { return visit.Redirect(c, passwordPath) })
	mayChange := p.signIn.MayChangeCredentials
	for form, page := range map[string]struct {
		show    handler
		refuse  func(r *request, failure error) error
		actions map[string]handler
	}{
		passwordPath: {
			p.showPassword, p.refusePassword, map[string]handler{"": p.changePassword, "/remove": p.removePassword},
		},
		passkeysPath: {p.showPasskeys, p.refusePasskeys, map[string]handler{
			"": p.addPasskey, "/options": p.newPasskeyChallenge, "/rename": p.renamePasskey, "/remove": p.removePasskey,
		}},
		authenticatorPath: {
			p.showAuthenticator, p.refuseAuthenticator,
			map[string]handler{"": p.addAuthenticator, "/remove": p.removeAuthenticator},
		},
	} {
		app.Get(form, p.recentlySignedIn(form, mayChange, page.show))
		for suffix, act := range page.actions {
			app.Post(form+suffix, p.recentlySignedIn(form, mayChange, func(r *request) error {
				if err := act(r); err != nil {
					return page.refuse(r, err)
				}
				return nil
			}))
		}
	}
}

// recentlySignedIn is signedIn for the pages on which users change their credentials.
func (p *Pages) recentlySignedIn(form string, permit func(*store.SignedIn) error, handle handler) fiber.Handler {
	return p.signedIn(form, func(r *request) error {
		err := permit(r.visitor.Session)
		if err == nil {
			err = handle(r)
		}
		switch {
		case errors.Is(err, signin.ErrNotRecent):
			return r.redirect(visit.LoginPath(form, true))
		case errors.Is(err, signin.ErrNotPermitted):
			ask, err := p.whomToAsk(r)
			if err != nil {
				return err
			}
			return p.tell(r.Ctx, fiber.StatusForbidden, message{
				title: "error.not_permitted_title", text: "error.not_permitted", values: []any{"admins", ask},
				links: []link{toHome},
			})
		}
		return err
	})
}

// renderCredentials adds what all three pages show.
func (p *Pages) renderCredentials(r *request, name string, v view) error {
	session := r.visitor.Session
	ways, err := p.signIn.WaysIn(r.ctx, session.UserID)
	if err != nil {
		return err
	}
	v["Ways"], v["User"], v["CSRF"] = ways, &session.User, p.visits.CSRF(r.Ctx, session)
	v["Passkeys"] = p.passkeyOrigin()
	return p.renderForm(r, name, v)
}

func done(r *request, notice string, err error) error {
	if err != nil {
		return err
	}
	return r.redirect("/?done=" + notice)
}

// renewed is done for a change that may have given the browser a new session cookie.
func (p *Pages) renewed(r *request, notice string, cookies *signin.SessionCookies, err error) error {
	if cookies != nil {
		p.visits.KeepSession(r.Ctx, cookies)
	}
	return done(r, notice, err)
}

func (p *Pages) refusePassword(r *request, failure error) error {
	if errors.Is(failure, signin.ErrWrongPassword) {
		field := "oldpassword"
		if strings.HasSuffix(r.Path(), "/remove") {
			field = "removal"
		}
		failure = fieldProblem{field, "problem.not_current"}
	}
	return p.refuseForm(r, passwordPath, failure)
}

func (p *Pages) showPassword(r *request) error {
	title := "password.change_title"
	if r.visitor.Session.User.PasswordHash == "" {
		title = "password.add_title"
	}
	return p.renderCredentials(r, "password", view{
		"Title": r.t(title), "RemovePasskeys": r.field("removepasskeys") != "",
		"Removing": strings.HasSuffix(r.outcome.Form, "/remove"),
	})
}

func (p *Pages) changePassword(r *request) error {
	password, err := r.newPassword()
	if err != nil {
		return err
	}
	notice := "password-changed"
	if r.visitor.Session.User.PasswordHash == "" {
		notice = "password-added"
	}
	cookies, err := p.signIn.ChangePassword(r.ctx, r.visitor, r.field("oldpassword"), password,
		r.field("removepasskeys") != "")
	return p.renewed(r, notice, cookies, err)
}

func (p *Pages) removePassword(r *request) error {
	cookies, err := p.signIn.RemovePassword(r.ctx, r.visitor, r.field("oldpassword"))
	return p.renewed(r, "password-removed", cookies, err)
}

func (p *Pages) refusePasskeys(r *request, failure error) error {
	if errors.Is(failure, signin.ErrBadPasskey) {
		failure = errPasskeyNotSaved
	}
	return p.refuseForm(r, passkeysPath, failure)
}

func (p *Pages) showPasskeys(r *request) error {
	return p.renderCredentials(r, "passkeys", view{
		"Title": r.t("passkey.title"), "Renaming": r.field("id"), "Typed": r.field("name"),
	})
}

func (p *Pages) newPasskeyChallenge(r *request) error {
	ceremony, err := p.signIn.BeginAddPasskey(r.ctx, r.visitor)
	return sendCeremony(r, ceremony, err)
}

func (p *Pages) addPasskey(r *request) error {
	if !r.fields.Has("credential") { // the script was refused a challenge, and has come to show why
		if _, err := p.signIn.BeginAddPasskey(r.ctx, r.visitor); err != nil {
			return err
		}
	}
	return done(r, "passkey-added", p.signIn.AddPasskey(r.ctx, r.visitor, r.passkeyAnswer()))
}

func (p *Pages) renamePasskey(r *request) error {
	return done(r, "passkey-renamed", p.signIn.RenamePasskey(r.ctx, r.visitor, r.field("id"), r.field("name")))
}

func (p *Pages) removePasskey(r *request) error {
	cookies, err := p.signIn.RemovePasskey(r.ctx, r.visitor, r.field("id"))
	return p.renewed(r, "passkey-removed", cookies, err)
}

// refuseAuthenticator leads back to the same key, which the user's app may have scanned already.
func (p *Pages) refuseAuthenticator(r *request, failure error) error {
	enrolment, err := p.signIn.Enrol(r.ctx, r.visitor, r.field("note"))
	if err != nil {
		return err
	}
	return p.refuseForm(r, authenticatorPath+"?note="+enrolment.Note, failure)
}

func (p *Pages) showAuthenticator(r *request) error {
	enrolment, err := p.signIn.Enrol(r.ctx, r.visitor, r.field("note"))
	if err != nil {
		return err
	}
	picture, err := qrPicture(enrolment.Key.URL())
	if err != nil {
		return err
	}
	var groups []string
	for key := enrolment.Key.Secret(); key != ""; key = key[min(4, len(key)):] {
		groups = append(groups, key[:min(4, len(key))])
	}
	return p.renderCredentials(r, "authenticator", view{
		// A phone may reload the page while its owner is in the authenticator app, and the key must stay the same.
		"Address": authenticatorPath + "?note=" + enrolment.Note,
		"Title":   r.t("authenticator.title"), "Note": enrolment.Note, "Key": strings.Join(groups, " "),
		//nolint:gosec // made here, not sent
		"Link": template.URL(enrolment.Key.URL()),
		"QR":   picture, "Guarded": true,
	})
}

func (p *Pages) addAuthenticator(r *request) error {
	return done(r, "authenticator-added", p.signIn.AddAuthenticator(r.ctx, r.visitor, r.field("note"), r.field("code")))
}

func (p *Pages) removeAuthenticator(r *request) error {
	return done(r, "authenticator-removed", p.signIn.RemoveAuthenticator(r.ctx, r.visitor))
}
