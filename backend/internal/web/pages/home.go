package pages

// notices are what the home page says after a change, by the name in its URL.
var notices = map[string]string{
	"welcome":               "notice.welcome",
	"session-ended":         "notice.session_ended",
	"app-ended":             "notice.app_ended",
	"password-added":        "notice.password_added",
	"password-changed":      "notice.password_changed",
	"password-removed":      "notice.password_removed",
	"passkey-added":         "notice.passkey_added",
	"passkey-renamed":       "notice.passkey_renamed",
	"passkey-removed":       "notice.passkey_removed",
	"app-password-removed":  "notice.app_password_removed",
	"authenticator-added":   "notice.authenticator_added",
	"authenticator-removed": "notice.authenticator_removed",
}

func (p *Pages) home(r *request) error {
	session := r.visitor.Session
	home, err := p.signIn.Home(r.ctx, &session.User)
	if err != nil {
		return err
	}
	ask, err := p.whomToAsk(r)
	if err != nil {
		return err
	}
	lone, err := p.signIn.WarnOfLonePasskey(r.ctx, home.WaysIn)
	if err != nil {
		return err
	}
	return p.render(r.Ctx, "home", view{
		"Title": r.t("home.apps"), "Address": "/", "Wide": true, "Home": home, "Session": session, "User": &session.User,
		"Ask": ask, "LonePasskey": lone, "Guarded": r.field("done") != "" || r.outcome.Form != "",
		"Notice": notices[r.field("done")], "CSRF": p.visits.CSRF(r.Ctx, session),
		"Editor":   session.User.IsAdmin() && !p.cfg.EditorDisabled,
		"Passkeys": p.passkeyOrigin(),
	})
}

func (p *Pages) endSession(r *request) error {
	if err := p.signIn.EndSession(r.ctx, r.visitor.Session.UserID, r.field("id")); err != nil {
		return err
	}
	return r.redirect("/?done=session-ended")
}

func (p *Pages) endApp(r *request) error {
	if err := p.signIn.EndApp(r.ctx, r.visitor.Session.UserID, r.field("id")); err != nil {
		return err
	}
	return r.redirect("/?done=app-ended")
}
