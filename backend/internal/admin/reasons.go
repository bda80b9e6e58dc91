package admin

import (
	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
)

// reason words a refusal. In its texts {user} and {client} stand for their
// names, and any other {key} for that key of the event's detail.
type reason struct {
	title string
	why   string
	cures []Cure
	// urgent marks a fault of set-up, which the overview shows until it is mended.
	urgent bool
}

func atUser(label, field string) Cure   { return Cure{label, "/users/{userId}?field=" + field} }
func atClient(label, field string) Cure { return Cure{label, "/clients/{clientId}?field=" + field} }

var (
	sendLink    = atUser("Give {user} a one-time link", "link")
	tickApp     = atUser("Give {client} to {user}", "apps")
	seeUsers    = Cure{"See the people", "/users"}
	seeClients  = Cure{"See the apps", "/clients"}
	seeSettings = Cure{"See what {client} should be set to", "/clients/{clientId}/connect"}
	newSecret   = atClient("Replace the secret of {client}", "clientSecret")
	editScopes  = atClient("Edit the scopes of {client}", "allowedScope")
	seeSignIns  = atUser("See where {user} is signed in", "sessions")
)

var reasons = map[string]reason{
	activity.UnknownUser: {
		title: "Unknown username", cures: []Cure{seeUsers},
		why: "Nobody has the username that was typed. What was typed is not kept, because it is often a password.",
	},
	activity.WrongPassword: {
		title: "Wrong password", cures: []Cure{sendLink},
		why: "The password typed for {user} was wrong. If it is forgotten, a one-time link lets them choose a new one.",
	},
	activity.NoPassword: {
		title: "No password set", cures: []Cure{sendLink},
		why: "Someone typed a password for {user}, who has none. " +
			"They use a passkey, or have yet to open their invitation, or their new link after a lost phone.",
	},
	activity.WrongCode: {
		title: "Wrong authenticator code", cures: []Cure{sendLink},
		why: "The password of {user} was right, but the code was wrong or used before. " +
			"A phone whose clock is off makes wrong codes. " +
			"If the phone is lost, or this was not them, a one-time link replaces both password and authenticator.",
	},
	activity.CodeRequired: {
		title: "App cannot ask for the code", cures: []Cure{seeSettings},
		why: "{client} sent the password of {user} itself, which leaves no room for their authenticator code. " +
			"The app must send them to the sign-in page instead.",
	},
	activity.BadPasskey: {
		title: "Passkey not accepted", cures: []Cure{sendLink, seeUsers},
		why: "A passkey was refused: {cause}.",
	},
	activity.PasskeyNotSaved: {
		title: "New passkey not accepted", cures: []Cure{sendLink},
		why: "{user} tried to add a passkey, which was refused: {cause}.",
	},
	activity.BadLink: {
		title: "One-time link did not work", cures: []Cure{{"Choose the person, and make a new link", "/users"}},
		why: "Someone opened a link that was {state}. A link works once, and a withdrawn or replaced one counts as used.",
	},
	activity.Throttled: {
		title: "Too many wrong guesses", cures: []Cure{sendLink, seeSettings, seeUsers},
		why: "The wrong {guesses} was sent too often, so further tries from there are refused for a while. " +
			"This passes by itself.",
	},
	activity.UnknownClient: {
		title: "Unknown client ID", cures: []Cure{seeClients},
		why: "An app called itself “{sent}”, and no client has that ID. Capital letters count. " +
			"Mend the ID in the app, or register it here.",
	},
	activity.WrongSecret: {
		title: "Wrong client secret", cures: []Cure{newSecret}, urgent: true,
		why: "{client} sent a secret other than the one stored here. " +
			"Look for a space or a missing end in the app's settings, or make a new secret and paste it there.",
	},
	activity.MissingSecret: {
		title: "No client secret sent", cures: []Cure{newSecret, atClient("Make {client} public", "public")}, urgent: true,
		why: "{client} has a secret but sent none. Enter it in the app. " +
			"An app that runs only on a phone or in a browser cannot keep one, and should be public.",
	},
	activity.UnexpectedSecret: {
		title: "Secret sent by a public client", cures: []Cure{atClient("Give {client} a secret", "public")}, urgent: true,
		why: "{client} is public, which means it has no secret, yet it sent one. " +
			"Empty the secret in the app, or turn Public off here.",
	},
	activity.NoStoredSecret: {
		title: "Client has lost its secret", cures: []Cure{newSecret},
		why: "The secret of {client} was lost with the key that sealed it. " +
			"Type in the one that the app still has, or make a new one.",
	},
	activity.LacksAuthClient: {
		title: "Client may not get its own tokens", cures: []Cure{editScopes}, urgent: true,
		why: "{client} asked for a token of its own, as a device does. That needs a secret and the scope auth.client.",
	},
	activity.LacksAuthInfo: {
		title: "Client may not check tokens", cures: []Cure{editScopes}, urgent: true,
		why: "{client} asked whether a token is good, as an API does. That needs a secret and the scope auth.info.",
	},
	activity.OlderGrantsOff: {
		title: "Older grant not allowed", cures: []Cure{atClient("Allow older grants for {client}", "allowOlderGrants")},
		urgent: true,
		why: "{client} tried the {grant} grant, an older and less safe way to sign in. " +
			"If the app offers “authorization code”, choose that there instead.",
	},
	activity.DeviceGrantOff: {
		title: "Signing in by a code not allowed", urgent: true,
		cures: []Cure{atClient("Let {client} sign in by a code", "allowDeviceGrant")},
		why: "Something that calls itself {client} asked for a code to show, as a TV does. " +
			"Allow that only for such a device: " +
			"whoever knows a public client's ID can then send a relative a code to approve.",
	},
	activity.GrantOff: {
		title: "Grant is switched off", cures: []Cure{{"See the server's settings", "/menu?field=server"}},
		why: "{client} tried the {grant} grant, which {setting} turns off for all clients. " +
			"Remove that setting and restart Latchkey to allow it.",
	},
	activity.RedirectMismatch: {
		title: "Redirect URI not registered", cures: []Cure{
			atClient("Edit the redirect URIs of {client}", "allowedRedirectURI"),
		}, urgent: true,
		why: "{client} asked for the person to be sent back to an address that is not on its list. " +
			"Addresses must match to the last character.",
	},
	activity.LogoutMismatch: {
		title: "Sign-out URI not registered", cures: []Cure{
			atClient("Edit the sign-out URIs of {client}", "postLogoutRedirectURI"),
		}, urgent: true,
		why: "{client} asked for the person to be sent, after signing out, to an address that is not on its list.",
	},
	activity.PKCERequired: {
		title: "PKCE missing", cures: []Cure{atClient("Give {client} a secret instead", "public")}, urgent: true,
		why: "{client} is public, so it must prove with PKCE that it began the sign-in. " +
			"Turn on PKCE (S256) in the app's settings.",
	},
	activity.ConsentDenied: {
		title: "User said no", cures: []Cure{atClient("Stop asking for {client}", "trustedClient")},
		why: "{user} was asked whether to let {client} in, and declined. Nothing is broken: they are asked again next time.",
	},
	activity.CodeReused: {
		title: "Sign-in code used twice", cures: []Cure{seeSignIns},
		why: "{client} sent a code that had been used, so the tokens from its first use were revoked. " +
			"A reloaded page is the usual cause; signing in again mends it.",
	},
	activity.RefreshReused: {
		title: "Old refresh token used", cures: []Cure{seeSignIns},
		why: "{client} sent a refresh token that had been replaced. " +
			"It may have been copied, so that sign-in was ended, and {user} must sign in again.",
	},
	activity.BadRequest: {
		title: "Faulty request", cures: []Cure{seeSettings},
		why: "A request from {client} was answered with {error}: {description}.",
	},
	activity.UnknownSite: {
		title: "Unknown protected site", cures: []Cure{{"Register a protected site", "/clients/new?kind=site"}},
		why: "A proxy asked about {sent}, which is no client's protected site. Scheme, host and port must all match.",
	},
	activity.SiteSharesHost: {
		title: "Site shares Latchkey's host", cures: []Cure{atClient("Change the address of {client}", "protectedSite")},
		urgent: true,
		why: "{client} has the same host name as Latchkey, so browsers would hand it Latchkey's own cookie. " +
			"It needs a host name of its own.",
	},
	activity.NotMeantForSite: {
		title: "Token does not open this site", urgent: true,
		cures: []Cure{atClient("Edit the required roles of {client}", "requiredRole"), seeClients},
		why: "{holder} sent a token that {client} does not take. " +
			"One scope must be both among the allowed scopes of {holder} and among the site's required roles, " +
			"so a site with no required role takes no device. " +
			"The token must be asked for with that scope, and with the site's address as “resource”.",
	},
	activity.WrongAppPassword: {
		title: "Wrong app password", cures: []Cure{seeUsers},
		why: "A program sent {client} a name and password that do not open it: {cause}. " +
			"Its owner can make a new app password on their home page.",
	},
	// Not urgent, because a stranger can cause it, and its cure would let that stranger in.
	activity.PreflightOff: {
		title: "Preflight not allowed",
		cures: []Cure{atClient("Decide on preflights for {client}", "allowPreflight")},
		why: "An OPTIONS request without a sign-in asked whether a page of {origin} may call {client}. " +
			"Browsers send such a preflight, but any stranger can send one too. " +
			"Allow preflights only if a page of yours really fails to reach {client}. " +
			"The risk: anyone can then send OPTIONS to every path of {client}, and an app that answers OPTIONS " +
			"as it answers GET, as many file servers do, shows them its content.",
	},
	activity.ApprovalDenied: {
		title: "Another device was denied", cures: []Cure{seeSignIns},
		why: "{user} was asked to sign in another browser, {device}, and said no. " +
			"If they had not asked for that themselves, someone sent them the code to get into their account.",
	},
	activity.WrongUserCode: {
		title: "Wrong device code", cures: []Cure{seeSignIns},
		why: "{user} typed a code that no device was showing. It was mistyped or had run out; the device can show a new one.",
	},
	string(account.DeniedClientOff): {
		title: "Client is disabled", cures: []Cure{atClient("Enable {client}", "clientDisabled")},
		why: "{client} was disabled, so all its requests were refused.",
	},
	string(account.DeniedNotForUsers): {
		title: "Client may not sign people in", cures: []Cure{editScopes}, urgent: true,
		why: "{client} tried to sign someone in, which needs the scope auth.token.",
	},
	string(account.DeniedUserOff): {
		title: "Person is disabled", cures: []Cure{atUser("Enable {user}", "loginDisabled")},
		why: "{user} was disabled, and so could not sign in or use any app.",
	},
	string(account.DeniedUserExpired): {
		title: "Person has expired", cures: []Cure{atUser("Give {user} more time", "expiresAt")},
		why: "The time given to {user} had run out.",
	},
	string(account.DeniedBlocked): {
		title: "App is blocked", cures: []Cure{tickApp},
		why: "{client} is turned off for {user}.",
	},
	string(account.DeniedNotChosen): {
		title: "App not ticked", cures: []Cure{tickApp, atClient("See who gets {client}", "people")},
		why: "{client} was not ticked for {user}. " +
			"Either {user} gets only the apps that you tick, or {client} is only for the people you tick.",
	},
	string(account.DeniedOutsideHours): {
		title: "Outside their hours", cures: []Cure{atUser("Change the hours of {user}", "hours")},
		why: "{user} tried {client} outside their hours there ({hours}).",
	},
	string(account.DeniedMissingRole): {
		title: "Role missing",
		cures: []Cure{
			tickApp,
			atUser("Give {user} a required role ({required})", "role"), atClient("Change who may use {client}", "requiredRole"),
		},
		why: "{client} lets in only those with one of its required roles ({required}), and {user} had none of them.",
	},
}
