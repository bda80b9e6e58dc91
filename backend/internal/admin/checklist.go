package admin

import (
	"context"
	"slices"

	"latchkey/backend/internal/signin"
)

// Step is one of the things that a new household should do.
type Step struct {
	// Key dismisses it.
	Key  string `json:"key"`
	Step string `json:"step"`
	Done bool   `json:"done"`
}

func (s *Service) checklist(ctx context.Context, by signin.Visitor, o *Overview) ([]Step, error) {
	ways, err := s.db.Credentials(ctx, by.Session.UserID)
	if err != nil {
		return nil, err
	}
	byHand, err := s.db.HasBackupOnAnotherDisk(ctx)
	if err != nil {
		return nil, err
	}
	backedUp := byHand || o.Backups.OnAnotherDisk && !o.Backups.LastAt.IsZero()
	return []Step{
		{"step address", "address", s.cfg.HTTPS() && !s.cfg.IssuerIsLoopback() && !by.BehindUnknownProxy},
		{"step app", "app", o.Clients > 0},
		{"step name", "name", o.HouseholdName != ""}, // before the invitations and passkeys that carry it
		{"step invitation", "invitation", o.Users > 1},
		{"step passkey " + by.Session.UserID, "passkey", slices.ContainsFunc(ways.PasskeyRPIDs, s.signIn.PasskeyWorks)},
		{"step backup", "backup", backedUp},
	}, nil
}
