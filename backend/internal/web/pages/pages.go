// Package pages is what relatives see: server-rendered pages that need JavaScript for passkeys only.
package pages

import (
	"embed"
	"html/template"
	"slices"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/static"
	"latchkey/backend/internal/web/visit"
	"latchkey/frontend"
)

//go:embed templates assets/*.css assets/*.js assets/icon.svg
var files embed.FS

// Pages serves them.
type Pages struct {
	cfg       *config.Config
	visits    *visit.Reader
	signIn    *signin.Service
	oauth     *oauth.Server
	sites     *forwardauth.Service
	notes     *note.Sealer
	templates func(*i18n.Language) *template.Template
	// byPath has the handler of each GET, for showInPlace.
	byPath map[string]fiber.Handler
}

// New returns pages that tell the time by now.
func New(cfg *config.Config, visits *visit.Reader, signIn *signin.Service, oauthServer *oauth.Server,
	sites *forwardauth.Service, notes *note.Sealer, now func() time.Time,
) *Pages {
	return &Pages{
		cfg: cfg, visits: visits, signIn: signIn, oauth: oauthServer, sites: sites, notes: notes, templates: templatesIn(now),
	}
}

// Mount adds the pages to app.
func (p *Pages) Mount(app *fiber.App) {
	app.Get("/login", p.open(p.showLogin))
	app.Post("/login", p.open(p.signingIn(p.withPassword)))
	app.Get(codePath, p.open(p.showCode))
	app.Post(codePath, p.open(p.signingIn(p.withCode)))
	app.Post("/login/passkey", p.open(p.signingIn(p.withPasskey)))
	app.Post("/login/passkey/options", p.open(p.passkeyChallenge))
	app.Post(approvalPath, p.open(p.signingIn(p.askForApproval)))
	app.Get(approvalPath, p.open(p.showWaiting))
	app.Get(approvalPath+"/status", p.open(p.approvalStatus))
	app.Post(approvalPath+"/finish", p.open(p.signingIn(p.finishWaiting)))
	app.Get(resultPath, p.showResult)
	app.Get(languagePath, p.open(p.showLanguages))
	app.Post(languagePath, p.open(p.chooseLanguage))
	app.Get("/logout", p.open(p.showLogout))
	app.Post("/logout", p.open(p.logout))
	app.Get(oauth.LogoutPath, p.appLogout)
	app.Post(oauth.LogoutPath, p.appLogout)

	app.Get(oauth.AuthorizePath, p.authorize)
	app.Post(oauth.AuthorizePath, p.suspendAuthorize)
	app.Post(oauth.AuthorizePath+"/decision", p.open(p.decide))
	app.Get(oauth.VerificationPath, p.signedIn(oauth.VerificationPath, p.device))
	app.Post(oauth.VerificationPath, p.signedIn(oauth.VerificationPath, p.device))

	app.Get("/setup", p.open(p.showSetup))
	app.Post("/setup", p.open(p.setUpWithPassword))
	app.Post("/setup/passkey", p.open(p.setUpWithPasskey))
	app.Post("/setup/passkey/options", p.open(p.setupPasskeyChallenge))
	app.Get("/invite", p.open(p.showInvitation))
	app.Post("/invite", p.open(p.acceptWithPassword))
	app.Post("/invite/passkey", p.open(p.acceptWithPasskey))
	app.Post("/invite/passkey/options", p.open(p.invitedPasskeyChallenge))

	app.Get("/", p.signedIn("/", p.home))
	app.Post("/account/sessions/end", p.signedIn("/", p.endSession))
	app.Post("/account/apps/end", p.signedIn("/", p.endApp))
	app.Post("/account/apps/ask", p.signedIn("/", p.requestAccess))
	p.mountCredentials(app)
	p.mountAppPasswords(app)
	if p.cfg.Demo {
		app.Get(SampleAppPath+":client", p.signedIn("/", p.sampleApp))
	}

	p.byPath = map[string]fiber.Handler{}
	for _, route := range app.GetRoutes(true) {
		if route.Method == fiber.MethodGet {
			p.byPath[route.Path] = route.Handlers[0]
		}
	}
	p.mountAssets(app)
}

func (p *Pages) mountAssets(app *fiber.App) {
	app.Get("/assets/pages.css", static.File("pages.css", static.Revalidate, func() ([]byte, error) {
		sheet := slices.Clone(frontend.Tokens)
		for _, name := range []string{"base", "forms", "home"} {
			part, err := files.ReadFile("assets/" + name + ".css")
			if err != nil {
				return nil, err
			}
			sheet = append(sheet, part...)
		}
		return sheet, nil
	}))
	for _, name := range []string{"assets/pages.js", "assets/passkeys.js", "assets/icon.svg"} {
		app.Get("/"+name, static.File(name, static.Revalidate, func() ([]byte, error) { return files.ReadFile(name) }))
	}
	app.Get("/favicon.ico", func(c *fiber.Ctx) error { return visit.Redirect(c, "/assets/icon.svg") })
}
