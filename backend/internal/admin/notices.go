package admin

import (
	"fmt"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
)

func (s *Service) unencrypted() []Notice {
	if !s.cfg.PlainHTTPInPublic() {
		return nil
	}
	return []Notice{{
		Key: "unencrypted", Level: "danger", Title: "Passwords travel unencrypted", Path: "/address",
		Text: s.cfg.Issuer + " is plain http at an address that looks public. " +
			"Turn on SERVER_TLS or put a proxy with a certificate in front, and start SITE_AUTH_URL with https.",
	}}
}

func (s *Service) noPasskeys() []Notice {
	why := s.signIn.WhyNoPasskeys()
	if why == "" {
		return nil
	}
	return []Notice{{Key: "no passkeys", Level: "info", Title: "Passkeys are not offered", Text: why, Path: "/address"}}
}

func lostSecrets(clients []ClientRow) (notices []Notice) {
	for _, c := range clients {
		if c.NeedsSecret && !c.ClientDisabled {
			notices = append(notices, Notice{
				Key: "secret " + c.ID, Level: "danger", Path: "/clients/" + c.ID + "?field=clientSecret",
				Title: c.Name + " has no secret", Text: "It is refused until you give it one.",
			})
		}
	}
	return notices
}

// proxyTextKey starts the key of a notice that stays dismissed, because a hand-written text never names a version.
const proxyTextKey = "proxy text "

func outdatedProxyTexts(clients []ClientRow) (notices []Notice) {
	for _, c := range clients {
		if c.HasOutdatedProxyText() {
			notices = append(notices, Notice{
				Key: fmt.Sprint(proxyTextKey, account.CurrentProxyText, " ", c.ID), Level: "danger",
				Title: "Paste the proxy text for " + c.Name + " again", Path: "/clients/" + c.ID + "/connect",
				Text: "With an older text, other settings of your proxy can let strangers in. " +
					"This notice goes when someone who is signed in opens the site through the new text. " +
					"If you wrote your own text, compare it with the new one and dismiss this notice.",
			})
		}
	}
	return notices
}

// appsOnOurHost finds the clients to which browsers send the session cookie. Nobody but the admin reaches a
// Latchkey at localhost, so that one is left alone.
func (s *Service) appsOnOurHost(clients []ClientRow) (notices []Notice) {
	if s.cfg.IssuerIsLoopback() {
		return nil
	}
	getsCookie := func(uri string) bool {
		uri = strings.ToLower(uri)
		schemeGetsIt := strings.HasPrefix(uri, "https:") || strings.HasPrefix(uri, "http:") && !s.cfg.HTTPS()
		return schemeGetsIt && account.SameHost(uri, s.cfg.Issuer)
	}
	for _, c := range clients {
		if getsCookie(c.HomeURL) || getsCookie(c.ProtectedSite) || slices.ContainsFunc(c.AllowedRedirectURI, getsCookie) {
			notices = append(notices, Notice{
				Key: "shared host " + c.ID, Level: "warning", Path: "/clients/" + c.ID,
				Title: c.Name + " shares Latchkey’s host name",
				Text: "Browsers send Latchkey’s cookie to every port of " + s.cfg.IssuerHost() +
					", so this app could act as anyone who opens it. Give the app another host name.",
			})
		}
	}
	return notices
}

func failingLogouts(clients []ClientRow) (notices []Notice) {
	for _, c := range clients {
		if failure := c.Logout.Failure; failure != nil {
			notices = append(notices, Notice{
				Key: fmt.Sprint("logout ", c.ID, " ", failure.Since.Unix()), Level: "warning",
				Title: c.Name + " cannot be told that someone is signed out",
				Text:  "They may still be signed in there. At the last try, " + failure.Cause + ".",
				Path:  "/clients/" + c.ID + "?field=backchannelLogoutURI",
			})
		}
	}
	return notices
}

// unheldRoles finds the clients whose required roles keep out everyone who is not ticked, which is often a typo.
func unheldRoles(users []UserRow, clients []ClientRow) (notices []Notice) {
	var held, ofDevices []string
	for _, u := range users {
		held = append(held, u.Role...)
	}
	for _, c := range clients {
		if c.MayHoldOwnTokens() {
			ofDevices = append(ofDevices, c.AllowedScope...)
		}
	}
	for _, c := range clients {
		decides := len(c.RequiredRole) > 0 && c.MayHoldUserTokens() && !c.ClientDisabled && !c.ChosenUsersOnly
		forDevices := c.ProtectedSite != "" && len(account.Intersect(c.RequiredRole, ofDevices)) > 0
		if !decides || forDevices || len(account.Intersect(c.RequiredRole, held)) > 0 {
			continue
		}
		text := "Nobody can use it."
		if slices.ContainsFunc(users, func(u UserRow) bool { return account.Entitled(&u.User, &c.Client) }) {
			text = "Only the people who are ticked can use it."
		}
		roles := strings.Join(c.RequiredRole, " or ")
		notices = append(notices, Notice{
			Key: fmt.Sprintf("role %s %.200s", c.ID, roles), Level: "warning", Path: "/clients/" + c.ID + "?field=requiredRole",
			Title: c.Name + " requires a role that nobody has", Text: "It requires " + roles + ". " + text,
		})
	}
	return notices
}

func lockedOut(users []UserRow) (notices []Notice) {
	for _, u := range users {
		if u.State == stateNoWayIn {
			notices = append(notices, Notice{
				Key: "no way in " + u.ID, Level: "warning", Path: "/users/" + u.ID + "?field=link",
				Title: u.Name + " cannot sign in", Text: "They have no password, usable passkey or invitation.",
			})
		}
	}
	return notices
}

func (s *Service) leavingGuests(users []UserRow) (notices []Notice) {
	for _, u := range users {
		if u.State == stateGuest && u.ExpiresAt.Sub(s.now()) < expiryWithin {
			notices = append(notices, Notice{
				Key: fmt.Sprint("expiry ", u.ID, " ", u.ExpiresAt.Unix()), Level: "info",
				Title: u.Name + "’s access ends soon", Text: "Their time runs out within two days.",
				Path: "/users/" + u.ID + "?field=expiresAt",
			})
		}
	}
	return notices
}
