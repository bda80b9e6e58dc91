package pages

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/signin"
)

const appPasswordsPath = "/account/app-passwords"

func (p *Pages) mountAppPasswords(app *fiber.App) {
	app.Get(appPasswordsPath, p.recentlySignedIn(appPasswordsPath, p.signIn.RequireRecent, p.showAppPasswordForm))
	app.Post(appPasswordsPath, p.recentlySignedIn(appPasswordsPath, p.signIn.RequireRecent, p.createAppPassword))
	app.Post(appPasswordsPath+"/remove", p.signedIn("/", p.removeAppPassword))
}

func (p *Pages) showAppPasswordForm(r *request) error {
	session := r.visitor.Session
	home, err := p.signIn.Home(r.ctx, &session.User)
	if err != nil {
		return err
	}
	return p.renderForm(r, "app_password_form", view{
		"Title": r.t("app_password.form_title"), "CSRF": p.visits.CSRF(r.Ctx, session),
		"Sites": home.Sites, "Chosen": r.field("site"), "Typed": r.field("name"),
	})
}

func (p *Pages) createAppPassword(r *request) error {
	made, err := p.signIn.CreateAppPassword(r.ctx, r.visitor, r.field("site"), r.field("name"))
	if errors.Is(err, signin.ErrAppPasswordNameTaken) {
		err = fieldProblem{"name", "problem.name_taken"}
	}
	if err != nil {
		return p.refuseForm(r, appPasswordsPath, err)
	}
	return p.renderResult(r.Ctx, "app_password", view{
		"Title": r.t("app_password.title"), "Name": made.Name, "Site": made.Site.ProtectedSite,
		"Username": r.visitor.Session.User.Username, "Password": made.Password, "HasOpenPaths": len(made.Site.OpenPaths) > 0,
	})
}

func (p *Pages) removeAppPassword(r *request) error {
	return done(r, "app-password-removed", p.signIn.RemoveAppPassword(r.ctx, r.visitor, r.field("id")))
}
