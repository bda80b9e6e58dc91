package admin

import (
	"cmp"
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// SetHouseholdName names the household on its pages. An empty name brings back the product's.
func (s *Service) SetHouseholdName(ctx context.Context, by signin.Visitor, name string) error {
	name = cmp.Or(account.TidyName(name), store.ProductName)
	if problem := account.CheckName(name); problem != "" {
		return account.Problems{"householdName": problem}
	}
	return s.asAdmin(ctx, by, func(tx *store.Store) error {
		before, err := tx.HouseholdName(ctx)
		if err != nil || before == name {
			return err
		}
		if err := tx.SetHouseholdName(ctx, name); err != nil {
			return err
		}
		detail := detailOf([]change{{"householdName", before, name}})
		return s.record(ctx, tx, by, activity.Event{What: "household_named", Detail: detail})
	})
}

// chosenHouseholdName is "" while the product's name stands in.
func (s *Service) chosenHouseholdName(ctx context.Context) (string, error) {
	name, err := s.db.HouseholdName(ctx)
	if name == store.ProductName {
		return "", err
	}
	return name, err
}
