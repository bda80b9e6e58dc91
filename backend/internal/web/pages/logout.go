package pages

import (
	"net/url"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

func (p *Pages) showLogout(r *request) error {
	return p.askLogout(r, nil)
}

// askLogout carries an app's request, if there is one, through the confirmation.
func (p *Pages) askLogout(r *request, params oauth.Params) error {
	if r.visitor.Session == nil {
		return p.finishLogout(r, &oauth.Logout{})
	}
	return p.render(r.Ctx, "logout", view{
		"Title": "Sign out?", "User": r.visitor.Session.User, "CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
		"Fields": logoutValues(params),
	})
}

func (p *Pages) logout(r *request) error {
	if r.visitor.Session != nil && !p.validForm(r) {
		return p.outOfDate(r, "/logout")
	}
	params, err := oauth.ReadParams(r.fields)
	if err != nil {
		return err
	}
	logout, err := p.oauth.CheckLogout(r.ctx, r.visitor, params)
	if err != nil {
		return err
	}
	return p.finishLogout(r, logout)
}

// appLogout is the end_session_endpoint.
func (p *Pages) appLogout(c *fiber.Ctx) error {
	params, err := p.readParams(c)
	if err != nil {
		return err
	}
	if c.Method() == fiber.MethodPost { // posted from another site, it came without the session's cookie
		return visit.Redirect(c, oauth.LogoutPath+"?"+logoutValues(params).Encode())
	}
	r, err := p.newRequest(c, nil)
	if err != nil {
		return err
	}
	logout, err := p.oauth.CheckLogout(r.ctx, r.visitor, params)
	if err != nil {
		return err
	}
	if r.visitor.Session != nil && !logout.Verified {
		return p.askLogout(r, params)
	}
	return p.finishLogout(r, logout)
}

func (p *Pages) finishLogout(r *request, logout *oauth.Logout) error {
	if err := p.oauth.SignOut(r.ctx, r.visitor, logout); err != nil {
		return err
	}
	if r.visitor.Session != nil {
		p.visits.DropSession(r.Ctx)
	}
	if logout.Response != nil {
		return r.redirect(logout.Response.Location())
	}
	return p.tell(r.Ctx, fiber.StatusOK, message{
		title: "You are signed out", text: "Some apps may keep you signed in until you sign out there too.",
		links: []link{{"Sign in again", "/login"}},
	})
}

func logoutValues(params oauth.Params) url.Values {
	values := url.Values{}
	for _, name := range []string{"id_token_hint", "client_id", "post_logout_redirect_uri", "state"} {
		if params[name] != "" {
			values.Set(name, params[name])
		}
	}
	return values
}
