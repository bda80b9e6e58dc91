package pages

import (
	"errors"
	"net/url"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/signin"
)

// linkAddress is the address at which the form of a one-time link was opened.
func linkAddress(r *request, path string) string {
	return path + "?token=" + url.QueryEscape(r.field("token"))
}

func (p *Pages) showInvitation(r *request) error { return p.answerInvitation(r, nil) }

// answerInvitation shows the form or, given its failure, leads back to it. A dead link gets a page of its own.
func (p *Pages) answerInvitation(r *request, failure error) error {
	user, err := p.signIn.Invited(r.ctx, r.visitor, r.field("token"))
	if session := r.visitor.Session; session != nil && errors.Is(err, signin.LinkUsed) {
		// The message with the link is the only way here that many relatives know.
		return p.tell(r.Ctx, fiber.StatusGone, message{
			title: "link.used_title", text: "link.signed_in", values: []any{"name", session.User.Name}, links: []link{toHome},
		})
	} else if err != nil {
		return err
	}
	readerOf(r.Ctx).user = user
	if errors.Is(failure, signin.ErrBadPasskey) {
		failure = errPasskeyNotSaved
	}
	if failure != nil {
		return p.refuseForm(r, linkAddress(r, "/invite"), failure)
	}
	// The title leaves the name out: chat apps show it in their preview.
	return p.renderForm(r, "invitation", view{
		"Title": r.t("invitation.title"), "User": user, "Returning": !user.LastLogin.IsZero(),
		"Token": r.field("token"),
		"CSRF":  p.visits.CSRF(r.Ctx, nil), "Passkeys": p.passkeyOrigin(),
		"Remember": r.outcome.Form == "" || r.field("remember") != "", "ChosePassword": r.outcome.Form == "/invite",
		"Address": linkAddress(r, "/invite"),
	})
}

func (p *Pages) acceptWithPassword(r *request) error {
	return p.accept(r, func() (*signin.SessionCookies, error) {
		password, err := r.newPassword()
		if err != nil {
			return nil, err
		}
		return p.signIn.AcceptWithPassword(r.ctx, r.visitor, r.field("token"), password, r.field("remember") != "")
	})
}

func (p *Pages) acceptWithPasskey(r *request) error {
	return p.accept(r, func() (*signin.SessionCookies, error) {
		return p.signIn.AcceptWithPasskey(r.ctx, r.visitor, r.field("token"), r.passkeyAnswer(), r.field("remember") != "")
	})
}

func (p *Pages) accept(r *request, try func() (*signin.SessionCookies, error)) error {
	if !p.validOpenForm(r) {
		return p.answerInvitation(r, errStaleForm)
	}
	cookies, err := try()
	if err != nil {
		return p.answerInvitation(r, err)
	}
	p.visits.KeepSession(r.Ctx, cookies)
	return r.redirect("/?done=welcome")
}

func (p *Pages) invitedPasskeyChallenge(r *request) error {
	if !p.validOpenForm(r) {
		return r.SendStatus(fiber.StatusForbidden)
	}
	ceremony, err := p.signIn.BeginInvitedPasskey(r.ctx, r.visitor, r.field("token"))
	return sendCeremony(r, ceremony, err)
}
