package pages

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

// device asks for a code, then about its device, then takes the answer. It
// always asks, even for a trusted client: anyone can send a relative a code.
func (p *Pages) device(r *request) error {
	if r.field("user_code") == "" || p.visits.Embedded(r.Ctx) {
		return p.askUserCode(r, nil)
	}
	r.visitor.FromOtherPage = !r.posted() && !visit.OpenedByUser(r.Ctx)
	device, err := p.oauth.FindDevice(r.ctx, r.visitor, r.field("user_code"))
	if err != nil {
		return p.askUserCode(r, err)
	}
	resume, name := oauth.VerificationPath+"?user_code="+device.UserCode, device.Client.Name
	if !device.Allowed {
		return p.accessDenied(r, device.Client, resume, nil)
	}
	ask := func(problem string) error {
		v := p.consentView(r, device.Client, device.Scope, resume)
		v["Title"], v["UserCode"], v["Shown"], v["Problem"] = "Sign in on "+name+"?", device.UserCode, device.Shown, problem
		return p.render(r.Ctx, "consent", v)
	}
	if !answered(r) {
		return ask("")
	}
	decision := oauth.Decision{Allow: !r.fields.Has("cancel"), Shown: r.field("shown")}
	err = p.oauth.AnswerDevice(r.ctx, r.visitor, device, decision)
	if errors.Is(err, oauth.ErrAskAgain) {
		return ask(askedAgain(decision))
	} else if err != nil {
		return p.askUserCode(r, err)
	}
	if !decision.Allow {
		return p.tell(r.Ctx, fiber.StatusOK, message{
			title: "Nothing was shared", text: name + " was not signed in.", links: []link{toHome},
		})
	}
	return p.tell(r.Ctx, fiber.StatusOK, message{
		title: name + " is signed in", text: "It will carry on by itself in a few seconds. You can close this page.",
		links: []link{toHome},
	})
}

func answered(r *request) bool {
	return r.posted() && (r.fields.Has("allow") || r.fields.Has("cancel"))
}

func (p *Pages) askUserCode(r *request, err error) error {
	problem := p.formProblem(r, err)
	if errors.Is(err, oauth.ErrUnknownUserCode) && answered(r) { // a second click, or Back
		return p.tell(r.Ctx, fiber.StatusBadRequest, message{
			title: "That code is no longer waiting",
			text: "It was already answered, or has expired. " +
				"If the device is not signed in within a few seconds, ask it for a new code.",
			links: []link{toHome, {"Type another code", oauth.VerificationPath}},
		})
	} else if errors.Is(err, oauth.ErrUnknownUserCode) {
		r.Status(fiber.StatusBadRequest)
		problem = "No device is waiting with that code. " +
			"Check it, or ask the device for a new one: a code works once, for ten minutes."
	} else if errors.Is(err, oauth.ErrTypeUserCode) {
		r.Status(fiber.StatusTooManyRequests)
		problem = "Check that this is the code on your device, then press Continue."
	} else if err != nil && problem == "" {
		return err
	}
	return p.render(r.Ctx, "device", view{
		"Title": "Connect a device", "Problem": problem, "UserCode": r.field("user_code"),
		"CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
	})
}
