package admin

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

// ClientStatus answers "did it work?" for a client that is being set up.
type ClientStatus struct {
	Worked  *Success       `json:"worked,omitempty"`
	Refusal *ClientRefusal `json:"refusal,omitempty"`
	// OutdatedProxyText means that a protected site may work, and still let strangers in.
	OutdatedProxyText bool `json:"outdatedProxyText,omitempty"`
}

// Success is a client's latest token, or a protected site's latest visitor.
type Success struct {
	At  time.Time `json:"at"`
	Who string    `json:"who,omitempty"`
}

// ClientRefusal is the latest unmended one since then.
type ClientRefusal struct {
	Explanation
	ID    string    `json:"id"`
	At    time.Time `json:"at"`
	Title string    `json:"title"`
	// Certain is false for an unknown client ID or site, which may be this one mistyped.
	Certain bool `json:"certain"`
}

// ClientStatus is cheap enough to be polled.
func (s *Service) ClientStatus(ctx context.Context, id string) (*ClientStatus, error) {
	if err := s.log.Flush(ctx); err != nil {
		return nil, err
	}
	c, err := s.db.Client(ctx, id)
	if err != nil {
		return nil, err
	}
	status, since := &ClientStatus{OutdatedProxyText: c.HasOutdatedProxyText()}, c.CreatedAt
	if status.Worked, err = s.lastSuccess(ctx, c); err != nil {
		return nil, err
	} else if status.Worked != nil {
		since = status.Worked.At
	}
	status.Refusal, err = s.lastRefusal(ctx, c, since, status.Worked == nil)
	if err != nil {
		return nil, err
	}
	return status, nil
}

// lastSuccess does not count a code that the app has yet to trade, as that is where a wrong secret shows.
func (s *Service) lastSuccess(ctx context.Context, c *account.Client) (*Success, error) {
	events, err := readEvents(ctx, s.db, store.EventFilter{Kind: activity.KindSignIn, ClientID: c.ID, Limit: 20})
	if err != nil {
		return nil, err
	}
	success := &Success{At: c.LastTokenAt}
	for _, e := range events {
		if e.What != activity.OpenedApp && e.What != activity.ByPasswordGrant {
			continue
		}
		if c.ProtectedSite != "" && e.At.After(success.At) {
			success.At = e.At
		}
		if success.At.Sub(e.At).Abs() < time.Minute {
			about, err := s.caseOf(ctx, &e)
			if err != nil {
				return nil, err
			}
			success.Who = about.fill("{user}")
		}
		break
	}
	if success.At.IsZero() {
		return nil, nil
	}
	return success, nil
}

func (s *Service) lastRefusal(
	ctx context.Context, c *account.Client, since time.Time, neverWorked bool,
) (*ClientRefusal, error) {
	events, err := readEvents(ctx, s.db, store.EventFilter{Kind: activity.KindRefusal, Limit: 100})
	if err != nil {
		return nil, err
	}
	unknown := activity.UnknownClient
	if c.ProtectedSite != "" {
		unknown = activity.UnknownSite
	}
	for _, e := range events {
		certain := e.ClientID == c.ID
		possible := neverWorked && e.What == unknown
		// Once it has worked, keeping someone out is what it should do.
		intended := !neverWorked && (account.Denial(e.What).CanBeLifted() || e.What == activity.PreflightOff)
		relevant := (certain || possible) && !intended
		if e.At.Before(since) || !relevant {
			continue
		}
		about, err := s.caseOf(ctx, &e)
		if err != nil {
			return nil, err
		}
		if !about.mended() {
			return &ClientRefusal{*about.explain(), e.ID, e.At, e.Title, certain}, nil
		}
	}
	return nil, nil
}
