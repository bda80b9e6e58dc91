package pages

import (
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
)

// accessDenied tells a user that an app keeps them out, and offers to ask for it. resume tries the app again.
func (p *Pages) accessDenied(r *request, client *account.Client, resume string, back *oauth.Response) error {
	user := &r.visitor.Session.User
	ask, err := p.whomToAsk(r)
	if err != nil {
		return err
	}
	denied, err := p.signIn.Denied(r.ctx, user, client)
	if err != nil {
		return err
	}
	title := "denied.title_yet"
	if denied.Denial == account.DeniedOutsideHours {
		title = "denied.title_closed"
	} else if denied.Declined {
		title = "denied.title"
	}
	return p.render(r.Status(fiber.StatusForbidden), "not_admitted", view{
		"Title": r.t(title, "app", client.Name), "Client": client, "Denied": denied, "Ask": ask,
		"Next": resume, "Back": backLink(back),
		"User": user, "Switch": switchPath(resume), "CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
	})
}

func (p *Pages) requestAccess(r *request) error {
	if err := p.signIn.RequestAccess(r.ctx, r.visitor, r.field("id")); err != nil {
		return err
	}
	return p.redirectWith(r.Ctx, localPath(r.field("next")), outcome{}) // so that the page guards against a second tap
}
