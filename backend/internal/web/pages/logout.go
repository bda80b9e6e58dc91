package pages

import (
	"net/url"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

func (p *Pages) showLogout(r *request) error { return p.askLogout(r, &oauth.Logout{}, nil) }

// askLogout carries an app's request, if there is one, through the confirmation.
func (p *Pages) askLogout(r *request, logout *oauth.Logout, params oauth.Params) error {
	if signedIn, err := p.signIn.CanSignOut(r.ctx, r.visitor); err != nil {
		return err
	} else if !signedIn {
		return p.signedOut(r, logout)
	}
	if r.posted() {
		return r.redirect(oauth.LogoutPath + "?" + logoutValues(params).Encode())
	}
	return p.render(r.Ctx, "logout", view{
		"Title": r.t("logout.title"), "Session": r.visitor.Session, "CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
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
	readerOf(r.Ctx).uiLocales = params["ui_locales"]
	logout, err := p.oauth.CheckLogout(r.ctx, r.visitor, params)
	if err != nil {
		return err
	}
	signedIn, err := p.signIn.CanSignOut(r.ctx, r.visitor)
	if err != nil {
		return err
	}
	// The form's session may have run out since. A stranger causes no ending, for which all others would wait.
	if !signedIn || !p.validForm(r) {
		return p.askLogout(r, logout, params)
	}
	return p.signOut(r, logout)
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
	if !logout.Verified {
		return p.askLogout(r, logout, params)
	}
	return p.signOut(r, logout)
}

func (p *Pages) signOut(r *request, logout *oauth.Logout) error {
	if err := p.signIn.SignOut(r.ctx, r.visitor); err != nil {
		return err
	}
	p.visits.DropSession(r.Ctx)
	return p.signedOut(r, logout)
}

func (p *Pages) signedOut(r *request, logout *oauth.Logout) error {
	p.visits.DropCodeNotes(r.Ctx)
	if logout.Response != nil {
		return r.redirect(logout.Response.Location())
	}
	return p.tell(r.Ctx, fiber.StatusOK, message{
		title: "logout.done_title", text: "logout.done", links: []link{{"logout.again", "/login"}},
	})
}

func logoutValues(params oauth.Params) url.Values {
	values := url.Values{}
	for _, name := range []string{"id_token_hint", "client_id", "post_logout_redirect_uri", "state", "ui_locales"} {
		if params[name] != "" {
			values.Set(name, params[name])
		}
	}
	return values
}
