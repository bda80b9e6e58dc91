package signin

import (
	"context"
	"errors"
	"hash/maphash"
	"net/netip"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// ErrBusy means that too many guesses are waiting to be checked.
var ErrBusy = errors.New("too many sign-ins are under way")

// ThrottledError means that too many guesses have failed. Not even the right one is checked.
type ThrottledError struct{ Wait time.Duration }

func (e *ThrottledError) Error() string { return "too many failed attempts" }

// limit allows so many failures under a name within a window that starts with the first.
type limit struct {
	name   string
	most   int
	window time.Duration
}

// attempt is one guess at an account.
type attempt struct {
	target string
	limits []limit
	// stranger is true if nobody has signed in from this browser or network.
	stranger bool
}

// A lane checks one guess at a time. Guesses at one account share a lane, so a
// parallel burst cannot outrun its limit, and half the processors stay free for tokens.
type lane struct {
	turn    sync.Mutex
	waiting atomic.Int32
}

// Strangers get few of a lane's places, so that a flood of them neither fills it nor makes the family wait long.
const (
	maxWaiting          = 256
	maxWaitingStrangers = 64
)

var laneSeed = maphash.MakeSeed()

func newLanes() []*lane {
	lanes := make([]*lane, max(1, runtime.GOMAXPROCS(0)/2))
	for i := range lanes {
		lanes[i] = &lane{}
	}
	return lanes
}

// guess runs try unless a limit is used up, and counts a wrong guess against each limit.
func (s *Service) guess(ctx context.Context, a attempt, try func() (bool, error)) (bool, error) {
	if err := s.checkLimits(ctx, a.limits); err != nil { // so that a throttled flood takes no place in the lane
		return false, err
	}
	lane := s.lanes[maphash.String(laneSeed, a.target)%uint64(len(s.lanes))]
	defer lane.waiting.Add(-1)
	if place := lane.waiting.Add(1); place > maxWaiting || a.stranger && place > maxWaitingStrangers {
		return false, ErrBusy
	}
	lane.turn.Lock()
	defer lane.turn.Unlock()
	if err := s.checkLimits(ctx, a.limits); err != nil {
		return false, err
	}
	if right, err := try(); right || err != nil {
		return right, err
	}
	for _, l := range a.limits {
		if _, err := s.db.AddToTally(ctx, l.name, s.now(), l.window); err != nil {
			return false, err
		}
	}
	return false, nil
}

func (s *Service) checkLimits(ctx context.Context, limits []limit) error {
	now := s.now()
	for _, l := range limits {
		tally, err := s.db.Tally(ctx, l.name, now)
		if err != nil {
			return err
		}
		if tally.Count >= int64(l.most) {
			return &ThrottledError{Wait: tally.ExpiresAt.Sub(now)}
		}
	}
	return nil
}

// GuessCode throttles one user's guesses at a kind of short code.
func (s *Service) GuessCode(ctx context.Context, kind, userID string, try func() (bool, error)) (bool, error) {
	return s.guess(ctx, attempt{target: userID, limits: []limit{s.passwordLimit(1, kind, userID)}}, try)
}

// CheckCodeLimit fails with a ThrottledError while the user's guesses at a kind of code are used up.
func (s *Service) CheckCodeLimit(ctx context.Context, kind, userID string) error {
	return s.checkLimits(ctx, []limit{s.passwordLimit(1, kind, userID)})
}

// passwordLimit is a multiple of the configured limit. Its name is a
// fingerprint, so the database holds neither addresses nor what was typed.
func (s *Service) passwordLimit(times int, parts ...string) limit {
	return limit{s.box.Sign("tally", parts...), times * s.cfg.PasswordFailures, time.Duration(s.cfg.PasswordWindow)}
}

// Network is the part of an address that one subscriber cannot change at will.
func Network(address netip.Addr) string {
	if network, err := address.Prefix(64); err == nil {
		return network.String()
	}
	return address.String()
}
