package activity

// The reasons for a refusal, with the keys of its detail. The values of
// account.Denial are reasons too; missing_role has "required", and outside_hours "hours".
// They are stored,
// so a value never changes.
const (
	// What was typed as an unknown username is not kept: it is often a password.
	UnknownUser     = "unknown_user"
	WrongPassword   = "wrong_password"
	NoPassword      = "no_password"
	WrongCode       = "wrong_authenticator_code"
	CodeRequired    = "authenticator_required"
	BadPasskey      = "bad_passkey"       // cause
	PasskeyNotSaved = "passkey_not_saved" // cause
	BadLink         = "bad_link"          // state: mistyped, expired or used
	Throttled       = "throttled"         // guesses: password, app password, code or secret
	ApprovalDenied  = "approval_denied"   // device

	UnknownClient    = "unknown_client" // sent
	WrongSecret      = "wrong_secret"
	MissingSecret    = "missing_secret"
	UnexpectedSecret = "unexpected_secret"
	NoStoredSecret   = "no_stored_secret"
	LacksAuthClient  = "client_lacks_auth_client"
	LacksAuthInfo    = "client_lacks_auth_info"
	OlderGrantsOff   = "older_grants_off" // grant
	DeviceGrantOff   = "device_grant_off"
	GrantOff         = "grant_off" // grant, setting

	RedirectMismatch = "redirect_mismatch"        // sent
	LogoutMismatch   = "logout_redirect_mismatch" // sent
	PKCERequired     = "pkce_required"
	ConsentDenied    = "consent_denied"
	CodeReused       = "code_reused"
	RefreshReused    = "refresh_token_reused"
	// BadRequest is any other fault of a client's request.
	BadRequest = "bad_request" // error, description

	UnknownSite      = "unknown_site" // sent
	SiteSharesHost   = "site_shares_host"
	NotMeantForSite  = "token_not_for_site" // holder
	WrongAppPassword = "wrong_app_password" // cause
	PreflightOff     = "preflight_off"      // origin
	WrongUserCode    = "wrong_device_code"
)
