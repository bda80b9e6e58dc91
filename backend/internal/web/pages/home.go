package pages

// notices are what the home page says after a change, by the name in its URL.
var notices = map[string]string{
	"welcome":               "You are all set, and signed in.",
	"session-ended":         "That device is signed out. Some apps may keep it signed in until you disconnect them below.",
	"app-ended":             "That app is disconnected. Some apps keep you signed in for a while on their own.",
	"password-added":        "Your password is ready to use.",
	"password-changed":      "Your password is changed. Your other devices and your apps will ask you to sign in again.",
	"password-removed":      "Your password is removed. From now on you sign in with a passkey.",
	"passkey-added":         "Your passkey is ready to use.",
	"passkey-renamed":       "The passkey has its new name.",
	"passkey-removed":       "The passkey is removed. Your other devices and your apps will ask you to sign in again.",
	"app-password-removed":  "That app password no longer works.",
	"authenticator-added":   "From now on you will be asked for a code after your password.",
	"authenticator-removed": "You will no longer be asked for a code.",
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
	return p.render(r.Ctx, "home", view{
		"Title": "Your apps", "Address": "/", "Wide": true, "Home": home, "Session": session, "User": &session.User,
		"Ask":    ask,
		"Notice": notices[r.field("done")], "CSRF": p.visits.CSRF(r.Ctx, session),
		"Editor":   session.User.IsAdmin() && !p.cfg.EditorDisabled,
		"Passkeys": p.passkeyOrigin(), "DeviceGrant": !p.cfg.DisableDeviceGrant,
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
