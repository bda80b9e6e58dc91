package oauth

import "latchkey/backend/internal/account"

var denials = map[account.Denial]string{
	account.DeniedClientOff:    "the client is disabled",
	account.DeniedNotForUsers:  "the client lacks the scope auth.token",
	account.DeniedUserOff:      "the user is disabled",
	account.DeniedUserExpired:  "the user has expired",
	account.DeniedBlocked:      "the user is blocked from this client",
	account.DeniedNotChosen:    "the user has not been given this client",
	account.DeniedOutsideHours: "it is outside the user's hours at this client",
	account.DeniedMissingRole:  "the user has none of the roles that this client requires",
}

// CheckAccess applies account.Deny, refusing with the given error code.
func (s *Server) CheckAccess(user *account.User, client *account.Client, code string) error {
	denial := account.Deny(user, client, s.now())
	if denial == account.Allowed {
		return nil
	}
	e := NewError(code, denials[denial]).Because(string(denial)).About(user)
	if denial == account.DeniedMissingRole {
		e.detail["required"] = client.RequiredRole
	}
	if denial == account.DeniedOutsideHours {
		e.detail["hours"] = user.HoursAt(client)
	}
	return e
}
