package signin

import (
	"context"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const (
	// crowdShare is how many times the usual limit a whole kind of guesser gets at one account.
	crowdShare    = 5
	familiarFor   = 90 * 24 * time.Hour
	maxKnownUsers = 8
	tagLength     = 22
)

// passwordAttempt keeps guessers apart, so that none can lock out another. Its
// first limit is this visitor's own, at this account. The limits at an account
// are tied to the stored hash, so that a new password starts afresh.
func (s *Service) passwordAttempt(ctx context.Context, v Visitor, username, hash string) (attempt, error) {
	if browser, tags := readKnown(v.Known); slices.Contains(tags, s.knownTag(browser, username, hash)) {
		return attempt{target: username, limits: []limit{
			s.passwordLimit(1, "known browser", username, hash, browser),
			// A shared password may have been typed into any number of browsers.
			s.passwordLimit(crowdShare, "known browsers", username, hash),
		}}, nil
	}
	network := Network(v.Address)
	if v.FromOtherPage { // or any page that a relative opens could use up the guesses of the home's address
		network += " from a page"
	}
	a := attempt{target: username, limits: []limit{
		s.passwordLimit(1, "password", username, hash, network),
		{s.box.Sign("tally", "any password", network), s.cfg.WebFailures, time.Duration(s.cfg.WebWindow)},
	}}
	if v.FromOtherPage {
		a.stranger, a.limits = true, append(a.limits, s.passwordLimit(crowdShare, "pages", username, hash))
		return a, nil
	}
	if config.IsHomeAddress(v.Address) {
		return a, nil
	}
	familiar, err := s.db.Tally(ctx, s.familiarName(v), s.now())
	if a.stranger = familiar.Count == 0; a.stranger {
		a.limits = append(a.limits, s.passwordLimit(crowdShare, "strangers", username, hash))
	}
	return a, err
}

// noteSignIn records that the user signed in, which makes the visitor's network familiar from now.
func (s *Service) noteSignIn(ctx context.Context, tx *store.Store, v Visitor, user *account.User, now time.Time) error {
	if err := tx.SetLastLogin(ctx, user.ID, now); err != nil {
		return err
	}
	if err := tx.DeleteTally(ctx, s.familiarName(v)); err != nil { // adding to one would not prolong it
		return err
	}
	_, err := tx.AddToTally(ctx, s.familiarName(v), now, familiarFor)
	return err
}

func (s *Service) familiarName(v Visitor) string {
	return s.box.Sign("tally", "familiar", Network(v.Address))
}

// readKnown splits Visitor.Known into the browser's random name and a tag for each user who signed in there.
func readKnown(cookie string) (browser string, tags []string) {
	parts := slices.DeleteFunc(strings.Split(cookie, "."), func(part string) bool { return len(part) != tagLength })
	if len(parts) == 0 {
		return secret.Token()[:tagLength], nil
	}
	return parts[0], parts[1:]
}

// knownTag lapses with the password, so that whoever once had that cannot use up the known browsers' guesses.
func (s *Service) knownTag(browser, username, hash string) string {
	return s.box.Sign("known browser", browser, strings.ToLower(username), hash)[:tagLength]
}

// markKnown adds the user to the cookie of a browser, which a family may share.
func (s *Service) markKnown(cookie string, user *account.User) string {
	browser, tags := readKnown(cookie)
	own := s.knownTag(browser, user.Username, user.PasswordHash)
	others := slices.DeleteFunc(tags, func(tag string) bool { return tag == own })
	return strings.Join(append([]string{browser, own}, others[:min(len(others), maxKnownUsers-1)]...), ".")
}
