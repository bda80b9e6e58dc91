package signin

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/backend/internal/store"
)

// WarnOfLonePasskey reports, once for each passkey, that it is its user's only way in and is not
// backed up (Web Authentication Level 3, section 6.1.3).
func (s *Service) WarnOfLonePasskey(ctx context.Context, ways WaysIn) (bool, error) {
	working := slices.DeleteFunc(slices.Clone(ways.Passkeys), func(p Passkey) bool { return !p.Works })
	if ways.Credentials.Password || len(working) != 1 || working[0].Warned {
		return false, nil
	}
	var credential webauthn.Credential
	if err := json.Unmarshal([]byte(working[0].Credential), &credential); err != nil || credential.Flags.BackupState {
		return false, err
	}
	err := s.db.SetPasskeyWarned(ctx, working[0].ID)
	return err == nil, store.IfUsed(err, nil)
}
