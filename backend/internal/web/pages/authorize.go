package pages

import (
	"errors"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

func (p *Pages) readParams(c *fiber.Ctx) (params oauth.Params, err error) {
	values, err := readValues(c)
	if err == nil {
		params, err = oauth.ReadParams(values)
	}
	readerOf(c).uiLocales = params["ui_locales"]
	return params, p.oauth.Unreadable(err, p.visits.Address(c))
}

func (p *Pages) authorize(c *fiber.Ctx) error {
	params, err := p.readParams(c)
	if err != nil {
		return p.refuseApp(c, err)
	}
	r, err := p.newRequest(c, nil)
	if err != nil {
		return err
	}
	r.outcome = p.takeOutcome(c)
	return p.advance(r, params, oauth.Decision{})
}

func (p *Pages) suspendAuthorize(c *fiber.Ctx) error {
	params, err := p.readParams(c)
	if err != nil {
		return p.refuseApp(c, err)
	}
	id, err := p.oauth.Suspend(c.UserContext(), params, p.visits.Address(c))
	if err != nil {
		return p.refuseApp(c, err)
	}
	return visit.Redirect(c, oauth.ResumePath(id))
}

func (p *Pages) decide(r *request) error {
	// The note of what the page showed travels inside this field, so that a program which posts only that sends it too.
	id, shown, _ := strings.Cut(r.field("transaction_id"), ".")
	decision := oauth.Decision{Allow: !r.fields.Has("cancel"), Deny: r.fields.Has("cancel"), Shown: shown}
	switch {
	case id == "":
		return p.refuseApp(r.Ctx, oauth.InvalidRequest("the parameter transaction_id is missing"))
	case r.visitor.Session == nil: // ended while the page was open: sign in, and be asked again
		decision = oauth.Decision{}
	case !p.validForm(r):
		return p.outOfDate(r, oauth.ResumePath(id))
	}
	return p.advance(r, oauth.Params{"transaction_id": id}, decision)
}

func (p *Pages) advance(r *request, params oauth.Params, decision oauth.Decision) error {
	step, err := p.oauth.Authorize(r.ctx, r.visitor, params, decision)
	if err != nil {
		return p.refuseApp(r.Ctx, err)
	}
	resume := oauth.ResumePath(step.TransactionID)
	readerOf(r.Ctx).uiLocales = step.UILocales
	if r.posted() && (step.Stage == oauth.NeedsConsent || step.Stage == oauth.AccessDenied) {
		return r.reopen(resume, outcome{Problem: askedAgain(r, decision)})
	}
	switch step.Stage {
	case oauth.NeedsSignIn:
		return r.redirect(visit.LoginPath(resume, r.visitor.Session != nil))
	case oauth.Retry:
		return r.redirect(resume)
	case oauth.SiteAllowed:
		location, err := p.sites.IssueTicket(r.ctx, r.visitor, step)
		if err != nil {
			return err
		}
		return r.redirect(location)
	case oauth.NeedsConsent:
		v := p.consentView(r, step.Client, step.Resource, step.Scope, resume)
		v["TransactionID"] = step.TransactionID + "." + step.Shown
		return p.render(r.Ctx, "consent", v)
	case oauth.AccessDenied:
		return p.accessDenied(r, step.Client, resume, step.Response)
	}
	switch {
	case step.Response == nil:
		return p.tell(r.Ctx, fiber.StatusOK, message{
			title: "common.nothing_shared", text: "consent.not_opened", values: []any{"app", step.Client.Name},
			links: []link{toHome},
		})
	case step.Response.Mode == oauth.ModeFormPost:
		return p.renderResult(r.Ctx, "form_post", view{
			"Title": r.t("common.going_back", "app", step.Client.Name), "Back": backLink(step.Response), "Fleeting": true,
		})
	}
	return r.redirect(step.Response.Location())
}

func askedAgain(r *request, decision oauth.Decision) string {
	if decision.Allow {
		return r.t("consent.look_again")
	}
	return ""
}

// refuseApp explains a request that cannot be sent back to the app.
func (p *Pages) refuseApp(c *fiber.Ctx, err error) error {
	e, refused := errors.AsType[*oauth.Error](err)
	if !refused {
		return err
	}
	return p.tell(c, e.Status, message{
		title: "error.app_title", text: "error.app",
		detail: e.Code + ": " + e.Description,
		links:  []link{toHome},
	})
}

// backLink is an answer for the app, as a link or, for form_post, as a form.
func backLink(back *oauth.Response) view {
	if back == nil {
		return nil
	}
	if back.Mode == oauth.ModeFormPost {
		return view{"Action": back.URI, "Fields": back.Params}
	}
	return view{"Link": back.Location()}
}
