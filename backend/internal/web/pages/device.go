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
	if r.field("user_code") == "" || p.visits.Embedded(r.Ctx) {
		return p.askUserCode(r, nil)
	}
	r.visitor.FromOtherPage = !r.posted() && !visit.OpenedByUser(r.Ctx)
	if signin.IsApprovalCode(r.field("user_code")) {
		return p.approve(r)
	}
	device, err := p.oauth.FindDevice(r.ctx, r.visitor, r.field("user_code"))
	if err != nil {
		return p.askUserCode(r, err)
	}
	resume, name := oauth.VerificationPath+"?user_code="+device.UserCode, device.Client.Name
	if !device.Allowed {
		return p.accessDenied(r, device.Client, resume, nil)
	}
	ask := func(problem string) error {
		v := p.consentView(r, device.Client, device.Resource, device.Scope, resume)
		v["Title"] = r.t("consent.device_title", "app", name)
		v["UserCode"], v["Shown"], v["Problem"] = device.UserCode, device.Shown, problem
		return p.render(r.Ctx, "consent", v)
	}
	if !answered(r) {
		return ask("")
	}
	decision := oauth.Decision{Allow: !r.fields.Has("cancel"), Shown: r.field("shown")}
	err = p.oauth.AnswerDevice(r.ctx, r.visitor, device, decision)
	if errors.Is(err, oauth.ErrAskAgain) {
		return ask(askedAgain(r, decision))
	} else if err != nil {
		return p.askUserCode(r, err)
	}
	outcome := message{title: "device.done_title", text: "device.done", values: []any{"app", name}, links: []link{toHome}}
	if !decision.Allow {
		outcome.title, outcome.text = "common.nothing_shared", "device.denied"
	}
	return p.tell(r.Ctx, fiber.StatusOK, outcome)
}

func answered(r *request) bool {
	return r.posted() && (r.fields.Has("allow") || r.fields.Has("cancel"))
}

func (p *Pages) askUserCode(r *request, err error) error {
	if errors.Is(err, signin.ErrUnknownUserCode) && answered(r) { // a second click, or Back
		return p.tell(r.Ctx, fiber.StatusBadRequest, message{
			title: "device.gone_title", text: "device.gone", links: []link{toHome, {"device.another", oauth.VerificationPath}},
		})
	}
	return p.renderForm(r, "device", err, view{
		"Title": r.t("device.title"), "UserCode": r.field("user_code"), "CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
	})
}
