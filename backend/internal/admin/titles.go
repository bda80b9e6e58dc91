package admin

import (
	"cmp"
	"strings"

	"latchkey/backend/internal/activity"
)

// titles word the sign-ins and changes. Refusals have theirs in reasons.
var titles = map[string]string{
	activity.ByPassword:      "Signed in with a password",
	activity.ByAuthenticator: "Signed in with a password and code",
	activity.ByPasskey:       "Signed in with a passkey",
	activity.ByApproval:      "Signed in with another device",
	activity.ByLink:          "Signed in with a one-time link",
	activity.ByPasswordGrant: "Gave an app their password",
	activity.OpenedApp:       "Opened an app",

	"user_created":         "Person added",
	"user_updated":         "Person changed",
	"user_deleted":         "Person deleted",
	"password_set":         "Password set by an admin",
	"passkey_removed":      "Passkey removed by an admin",
	"phone_lost":           "Shut out after a lost phone",
	"link_made":            "One-time link made",
	"link_withdrawn":       "One-time link withdrawn",
	"session_ended":        "Browser signed out",
	"app_ended":            "Signed out of an app",
	"app_password_revoked": "App password revoked by an admin",
	"user_signed_out":      "Signed out everywhere",
	"client_created":       "App added",
	"client_updated":       "App changed",
	"client_deleted":       "App deleted",
	"secret_replaced":      "Secret replaced",
	"secret_revealed":      "Secret revealed",
	"access_changed":       "Access changed",
	"access_requested":     "Asked for an app or more time",
	"request_declined":     "Request declined",
	"request_reopened":     "Answer to a request undone",
	"time_zone_set":        "Time zone set",
	"household_named":      "Household named",
	"keys_rotated":         "Signing keys rotated",
	"everyone_signed_out":  "Everyone signed out",

	"first_admin_created":       "First admin created",
	"own_browser_approved":      "Allowed another device to sign in",
	"own_link_used":             "One-time link used",
	"own_password_changed":      "Password changed",
	"own_password_removed":      "Password removed",
	"own_passkey_added":         "Passkey added",
	"own_passkey_renamed":       "Passkey renamed",
	"own_passkey_removed":       "Passkey removed",
	"own_app_password_made":     "App password made",
	"own_app_password_removed":  "App password removed",
	"own_authenticator_added":   "Authenticator added",
	"own_authenticator_removed": "Authenticator removed",

	"imported":           "Records imported",
	"restored":           "Backup restored",
	"repaired":           "Database repaired",
	"recovery_link_made": "Recovery link made",
	"sealing_key_reset":  "Sealing key reset",
}

// titleOf falls back on the stored word, which a newer version may have written.
func titleOf(kind, what string) string {
	title := titles[what]
	if kind == activity.KindRefusal {
		title = reasons[what].title
	}
	return cmp.Or(title, strings.ReplaceAll(what, "_", " "))
}
