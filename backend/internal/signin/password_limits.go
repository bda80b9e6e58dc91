package signin

import (
	"context"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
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
func (s *Service) passwordAttempt(ctx context.Context, v Visitor, username, hash string) (throttle.Attempt, error) {
	perAccount := func(times int, guessers string, more ...string) throttle.Limit {
		return s.limiter.PerAccount(times, append([]string{guessers, username, hash}, more...)...)
	}
	a := throttle.Attempt{Account: username}
	if browser, known := s.knownBrowser(v, username, hash); known {
		// A shared password may have been typed into any number of browsers.
		a.Limits = []throttle.Limit{perAccount(1, "known browser", browser), perAccount(crowdShare, "known browsers")}
		return a, nil
	}
	network := throttle.Network(v.Address)
	if v.FromOtherPage { // or any page that a relative opens could use up the guesses of the home's address
		network += " from a page"
	}
	a.Limits = []throttle.Limit{perAccount(1, "password", network), s.limiter.PerNetwork(network)}
	if v.FromOtherPage {
		a.Stranger, a.Limits = true, append(a.Limits, perAccount(crowdShare, "pages"))
		return a, nil
	}
	stranger, err := s.IsStranger(ctx, v)
	if err != nil {
		return throttle.Attempt{}, err
	}
	if stranger {
		a.Stranger, a.Limits = true, append(a.Limits, perAccount(crowdShare, "strangers"))
	}
	return a, nil
}

// IsStranger is false at home and on a network from which someone has signed in lately,
// unless another site's page made the request.
func (s *Service) IsStranger(ctx context.Context, v Visitor) (bool, error) {
	switch {
	case v.FromOtherPage:
		return true, nil
	case v.atHome():
		return false, nil
	}
	familiar, err := s.db.Counter(ctx, s.familiarKey(v), s.now())
	if err != nil {
		return false, err
	}
	return familiar.Count == 0, nil
}

// recordSignIn records that the user signed in, which makes the visitor's network familiar from now.
func (s *Service) recordSignIn(
	ctx context.Context, tx *store.Store, v Visitor, user *account.User, now time.Time,
) error {
	if err := tx.SetLastLogin(ctx, user.ID, now); err != nil {
		return err
	}
	if err := tx.DeleteCounter(ctx, s.familiarKey(v)); err != nil { // adding to one would not prolong it
		return err
	}
	_, err := tx.IncrementCounter(ctx, s.familiarKey(v), now, familiarFor)
	return err
}

func (s *Service) familiarKey(v Visitor) string {
	return s.box.CounterKey("familiar", throttle.Network(v.Address))
}

// readKnown splits Visitor.Known into the browser's random name and a tag for each user who signed in there.
func readKnown(cookie string) (browser string, tags []string) {
	parts := slices.DeleteFunc(strings.Split(cookie, "."), func(part string) bool { return len(part) != tagLength })
	if len(parts) == 0 {
		return secret.Token()[:tagLength], nil
	}
	return parts[0], parts[1:]
}

// knownBrowser reports whether this user has signed in from the visitor's browser before.
func (s *Service) knownBrowser(v Visitor, username, hash string) (browser string, known bool) {
	browser, tags := readKnown(v.Known)
	return browser, slices.Contains(tags, s.knownTag(browser, username, hash))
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
