package oauth

import (
	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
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

// switchedOff returns the setting that has turned a grant off, or "".
func (s *Server) switchedOff(grant string) string {
	switch {
	case grant == GrantCode && s.cfg.DisableCodeGrant:
		return "OAUTH2_DISABLE_CODE_GRANT"
	case grant == GrantImplicit && s.cfg.DisableImplicitGrant:
		return "OAUTH2_DISABLE_TOKEN_GRANT"
	case grant == GrantClient && s.cfg.DisableClientGrant:
		return "OAUTH2_DISABLE_CLIENT_GRANT"
	case grant == GrantPassword && s.cfg.DisablePasswordGrant:
		return "OAUTH2_DISABLE_PASSWORD_GRANT"
	case grant == GrantRefresh && s.cfg.DisableRefreshGrant:
		return "OAUTH2_DISABLE_REFRESH_TOKEN_GRANT"
	case grant == GrantDevice && s.cfg.DisableDeviceGrant:
		return "OAUTH2_DISABLE_DEVICE_GRANT"
	}
	return ""
}

// permitGrant decides whether the client may use a grant at all. One that is
// switched off is refused with offCode, which differs between the endpoints.
func (s *Server) permitGrant(client *account.Client, grant, offCode string) error {
	if setting := s.switchedOff(grant); setting != "" {
		return refusal(offCode, "the grant "+grant+" is switched off on this server").
			because(activity.GrantOff, "grant", grant, "setting", setting)
	}
	if grant == GrantClient {
		if !client.MayHoldOwnTokens() {
			return unauthorizedClient("the client grant needs a client with a secret and the scope auth.client").
				because(activity.LacksAuthClient)
		}
		return nil
	}
	if err := permitUsers(client); err != nil {
		return err
	}
	if (grant == GrantImplicit || grant == GrantPassword) && !client.AllowOlderGrants {
		return unauthorizedClient("the grant "+grant+" needs allowOlderGrants on the client").
			because(activity.OlderGrantsOff, "grant", grant)
	}
	if grant == GrantDevice && !client.AllowDeviceGrant {
		return unauthorizedClient("the device grant needs allowDeviceGrant on the client").because(activity.DeviceGrantOff)
	}
	return nil
}

func permitUsers(client *account.Client) error {
	if !client.MayHoldUserTokens() {
		return unauthorizedClient(denials[account.DeniedNotForUsers]).because(string(account.DeniedNotForUsers))
	}
	return nil
}
