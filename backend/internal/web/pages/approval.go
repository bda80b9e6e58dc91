package pages

import (
	"errors"
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

const (
	// approvalPath is where a browser waits for another device, which answers at oauth.VerificationPath.
	approvalPath = "/login/approval"
	// confirmedSuffix marks the way back to an approval for which the user had to sign in again.
	confirmedSuffix = "&confirmed=1"
)

func (p *Pages) askForApproval(l *login) error {
	sealed, err := p.signIn.RequestApproval(l.ctx, l.visitor, l.pending.SignedInAfter, l.field("remember") != "")
	if err != nil {
		return p.failLogin(l, err)
	}
	return l.redirect(waitingPath(sealed, l.next))
}

func leadsToApproval(next string) bool {
	code, isDevicePage := strings.CutPrefix(next, oauth.VerificationPath+"?user_code=")
	return isDevicePage && signin.IsApprovalCode(code)
}

func waitingPath(sealed, next string) string {
	return approvalPath + "?" + url.Values{"note": {sealed}, "next": {next}}.Encode()
}

func (p *Pages) showWaiting(r *request) error {
	l, err := p.readLogin(r)
	if err != nil {
		return err
	}
	sealed := l.field("note")
	waiting, err := p.signIn.Waiting(l.ctx, l.visitor, sealed)
	if errors.Is(err, signin.ErrRequestGone) && l.visitor.Session != nil { // Back, after signing in
		return l.redirect(l.next)
	} else if err != nil {
		return p.failLogin(l, err)
	}
	page := p.cfg.Issuer + oauth.VerificationPath
	picture, err := qrPicture(page + "?user_code=" + waiting.Code)
	if err != nil {
		return err
	}
	return p.render(l.Ctx, "waiting", view{
		"Title": l.t("waiting.title"), "Problem": r.outcome.Problem,
		"QR": picture, "Page": strings.TrimPrefix(page, "https://"), "Code": waiting.Code,
		"Note": sealed, "CSRF": p.loginToken(l), "Status": approvalPath + "/status?note=" + sealed,
		"Restart": l.address(),
	})
}

// approvalStatus answers the waiting page's script with 204 for as long as it should wait.
func (p *Pages) approvalStatus(r *request) error {
	waiting, err := p.signIn.Waiting(r.ctx, r.visitor, r.field("note"))
	switch {
	case errors.Is(err, signin.ErrRequestGone):
	case err != nil:
		return err
	case !waiting.Answered:
		return r.SendStatus(fiber.StatusNoContent)
	}
	return r.SendStatus(fiber.StatusOK)
}

func (p *Pages) finishWaiting(l *login) error {
	cookies, err := p.signIn.SignInWithApproval(l.ctx, l.visitor, l.field("note"))
	if errors.Is(err, signin.ErrNotAnswered) {
		return p.refuseForm(l.request, waitingPath(l.field("note"), l.next), err)
	}
	return p.finishLogin(l, cookies, err)
}

// approve is the device page for the code of a waiting browser.
func (p *Pages) approve(r *request) error {
	request, err := p.signIn.FindRequest(r.ctx, r.visitor, r.field("user_code"))
	if err != nil {
		return p.refuseUserCode(r, err)
	}
	resume := oauth.VerificationPath + "?user_code=" + request.Code
	if !request.MayApprove {
		return r.redirect(visit.LoginPath(resume+confirmedSuffix, true))
	}
	if !answered(r) {
		if r.posted() {
			return r.reopen(oauth.VerificationPath, outcome{})
		}
		return p.render(r.Ctx, "approval", view{
			"Title": r.t("approval.title"), "Request": request, "User": &r.visitor.Session.User,
			"Switch": switchPath(resume), "CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session), "Guarded": true,
		})
	}
	allow := !r.fields.Has("cancel")
	if err := p.signIn.AnswerRequest(r.ctx, r.visitor, request, r.field("shown"), allow); err != nil {
		return p.refuseUserCode(r, err)
	}
	result := message{title: "approval.done_title", text: "approval.done", links: []link{toHome}}
	if !allow {
		result.title, result.text = "common.nothing_shared", "approval.denied"
	}
	return p.tell(r.Ctx, fiber.StatusOK, result)
}
