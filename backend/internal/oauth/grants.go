package oauth

import (
	"slices"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
)

// The grant types.
const (
	GrantCode     = "authorization_code"
	GrantImplicit = "implicit"
	GrantClient   = "client_credentials"
	GrantPassword = "password"
	GrantRefresh  = "refresh_token"
	GrantDevice   = "urn:ietf:params:oauth:grant-type:device_code"
)

// GrantSwitch is a setting that turns a grant off for all clients.
type GrantSwitch struct {
	Grant, Name, Setting string
	off                  bool
}

// DisabledGrants lists the switches that are set.
func DisabledGrants(cfg *config.Config) []GrantSwitch {
	return slices.DeleteFunc([]GrantSwitch{
		{GrantCode, "authorization code", "OAUTH2_DISABLE_CODE_GRANT", cfg.DisableCodeGrant},
		{GrantImplicit, "implicit", "OAUTH2_DISABLE_TOKEN_GRANT", cfg.DisableImplicitGrant},
		{GrantClient, "client", "OAUTH2_DISABLE_CLIENT_GRANT", cfg.DisableClientGrant},
		{GrantPassword, "password", "OAUTH2_DISABLE_PASSWORD_GRANT", cfg.DisablePasswordGrant},
		{GrantRefresh, "refresh", "OAUTH2_DISABLE_REFRESH_TOKEN_GRANT", cfg.DisableRefreshGrant},
		{GrantDevice, "device", "OAUTH2_DISABLE_DEVICE_GRANT", cfg.DisableDeviceGrant},
	}, func(s GrantSwitch) bool { return !s.off })
}

// disablingSetting returns the setting that has turned a grant off, or "".
func (s *Server) disablingSetting(grant string) string {
	for _, disabled := range DisabledGrants(s.cfg) {
		if disabled.Grant == grant {
			return disabled.Setting
		}
	}
	return ""
}

// permitGrant decides whether the client may use a grant at all. One that is
// switched off is refused with offCode, which differs between the endpoints.
func (s *Server) permitGrant(client *account.Client, grant, offCode string) error {
	if setting := s.disablingSetting(grant); setting != "" {
		return NewError(offCode, "the grant "+grant+" is switched off on this server").
			Because(activity.GrantOff, "grant", grant, "setting", setting)
	}
	if grant == GrantClient {
		if !client.MayHoldOwnTokens() {
			return unauthorizedClient("the client grant needs a client with a secret and the scope auth.client").
				Because(activity.LacksAuthClient)
		}
		return nil
	}
	if err := permitUsers(client); err != nil {
		return err
	}
	if older := grant == GrantImplicit || grant == GrantPassword; older && !client.AllowOlderGrants {
		return unauthorizedClient("the grant "+grant+" needs allowOlderGrants on the client").
			Because(activity.OlderGrantsOff, "grant", grant)
	}
	if grant == GrantDevice && !client.AllowDeviceGrant {
		return unauthorizedClient("the device grant needs allowDeviceGrant on the client").Because(activity.DeviceGrantOff)
	}
	return nil
}

func permitUsers(client *account.Client) error {
	if !client.MayHoldUserTokens() {
		return unauthorizedClient(denials[account.DeniedNotForUsers]).Because(string(account.DeniedNotForUsers))
	}
	return nil
}
