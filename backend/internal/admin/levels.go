package admin

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// keepLevels leaves everyone with their level across an edit of a client, by storing it for those whom the edit would
// move. It refuses an edit that takes away a level in use, or hides someone's claim.
func (s *Service) keepLevels(
	ctx context.Context, tx *store.Store, by signin.Visitor, before, after *account.Client,
) error {
	users, err := tx.Users(ctx)
	if err != nil {
		return err
	}
	problems, kept := account.Problems{}, make([]settingsEdit, len(users))
	for i := range users {
		u := &users[i]
		kept[i] = settingsEdit{u, u.Apps[after.ClientID]}
		if level, found := levelToStore(u, before, after); found {
			kept[i].to.Level = level
		} else {
			problems.Add("levels", fmt.Sprintf("%s has the level %s. Keep it in the list, or first choose another "+
				"for them under “Who gets it”.", u.Name, u.LevelAt(before)))
		}
		found := account.Apps{after.ClientID: kept[i].to}.CheckAgainst([]account.Client{*after})
		if found[account.AppField(after.ClientID, "claims")] != "" {
			problems.Add("levelClaim", u.Name+" has a claim of that name here. Remove it first.")
		}
	}
	if len(problems) > 0 {
		return problems
	}
	return s.storeSettings(ctx, tx, by, after, kept...)
}

// levelToStore is the user's own level after the edit, or "" for the first. found is false if theirs is gone.
func levelToStore(u *account.User, before, after *account.Client) (level string, found bool) {
	own, had := u.Apps[before.ClientID].Level, u.LevelAt(before)
	if had == "" {
		return "", true
	}
	if level, stays := spelling(had, before.Levels, after.Levels); stays {
		if own == "" && level == after.Levels[0] {
			return "", true
		}
		return level, true
	}
	// A new word in the place of the first renames it.
	renamed := had == before.Levels[0] && (len(after.Levels) == 0 || indexFold(before.Levels, after.Levels[0]) < 0)
	// Whoever has neither the app nor a level of their own has nothing to keep.
	unused := own == "" && !account.Entitled(u, after) && !u.Apps[after.ClientID].AllowedUntil.After(after.UpdatedAt)
	return "", renamed || unused
}

// spelling finds one of the old levels among the new ones, where its capitals may have changed.
func spelling(level string, before, after []string) (string, bool) {
	if slices.Contains(after, level) {
		return level, true
	}
	if i := indexFold(after, level); i >= 0 && !slices.Contains(before, after[i]) {
		return after[i], true
	}
	return "", false
}

func indexFold(words []string, word string) int {
	return slices.IndexFunc(words, func(other string) bool { return strings.EqualFold(other, word) })
}
