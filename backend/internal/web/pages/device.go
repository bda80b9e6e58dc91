package pages

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

// device asks for a code, then about its device, then takes the answer. It
// always asks, even for a trusted client: anyone can send a relative a code.
func (p *Pages) device(r *request) error {
	typed := r.posted() || r.outcome.Form != ""
	switch {
	case r.posted() && r.field("user_code") == "":
		return r.redirect(oauth.VerificationPath)
	case r.field("user_code") == "", !typed && p.visits.Embedded(r.Ctx), r.outcome.Status >= fiber.StatusBadRequest:
		return p.askUserCode(r)
	}
	r.visitor.FromOtherPage = !typed && !visit.OpenedByUser(r.Ctx)
	if signin.IsApprovalCode(r.field("user_code")) {
		return p.approve(r)
	}
	device, err := p.oauth.FindDevice(r.ctx, r.visitor, r.field("user_code"))
	if err != nil {
		return p.refuseUserCode(r, err)
	}
	resume, name := oauth.VerificationPath+"?user_code="+device.UserCode, device.Client.Name
	switch {
	case r.posted() && (!device.Allowed || !answered(r)):
		return r.reopen(oauth.VerificationPath, outcome{})
	case !device.Allowed:
		return p.accessDenied(r, device.Client, resume, nil)
	case !answered(r):
		v := p.consentView(r, device.Client, device.Resource, device.Scope, resume)
		v["Title"], v["UserCode"], v["Shown"] = r.t("consent.device_title", "app", name), device.UserCode, device.Shown
		return p.render(r.Ctx, "consent", v)
	}
	decision := oauth.Decision{Allow: !r.fields.Has("cancel"), Shown: r.field("shown")}
	err = p.oauth.AnswerDevice(r.ctx, r.visitor, device, decision)
	if errors.Is(err, oauth.ErrAskAgain) {
		return r.reopen(oauth.VerificationPath, outcome{Problem: askedAgain(r, decision)})
	} else if err != nil {
		return p.refuseUserCode(r, err)
	}
	result := message{title: "device.done_title", text: "device.done", values: []any{"app", name}, links: []link{toHome}}
	if !decision.Allow {
		result.title, result.text = "common.nothing_shared", "device.denied"
	}
	return p.tell(r.Ctx, fiber.StatusOK, result)
}

func answered(r *request) bool {
	return r.posted() && (r.fields.Has("allow") || r.fields.Has("cancel"))
}

func (p *Pages) refuseUserCode(r *request, err error) error {
	if errors.Is(err, signin.ErrUnknownUserCode) && answered(r) { // a second click, or Back
		return p.tell(r.Ctx, fiber.StatusBadRequest, message{
			title: "device.gone_title", text: "device.gone", links: []link{toHome, {"device.another", oauth.VerificationPath}},
		})
	}
	if r.posted() {
		return p.refuseForm(r, oauth.VerificationPath, err)
	}
	if r.outcome.Problem = p.formProblem(r, err); r.outcome.Problem == "" {
		return err
	}
	return p.askUserCode(r)
}

func (p *Pages) askUserCode(r *request) error {
	return p.renderForm(r, "device", view{
		"Title": r.t("device.title"), "UserCode": r.field("user_code"), "CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
	})
}
