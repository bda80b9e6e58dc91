package admin

import (
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Whether a client is told that a sign-in has ended.
const (
	logoutTold    = "told"
	logoutNotTold = "not_told"
	// logoutNotNeeded is a client that keeps no session of its own, such as a protected site or a TV.
	logoutNotNeeded = "not_needed"
	logoutFailing   = "failing"
)

// LogoutStatus is how back-channel logout goes for one client.
type LogoutStatus struct {
	State           string         `json:"state"`
	LastDeliveredAt time.Time      `json:"lastDeliveredAt,omitzero"`
	Waiting         int64          `json:"waiting"`
	Failure         *LogoutFailure `json:"failure,omitempty"`
}

// reachesAppSession reports whether an ending reaches the client's own session, or it keeps none.
func (l LogoutStatus) reachesAppSession() bool {
	return l.State == logoutTold || l.State == logoutNotNeeded
}

// LogoutFailure is a delivery that keeps failing.
type LogoutFailure struct {
	Cause    string    `json:"cause"`
	Since    time.Time `json:"since"`
	Attempts int64     `json:"attempts"`
	GaveUp   bool      `json:"gaveUp"`
}

// backlogs are by the client record's ID.
type backlogs map[string]store.Backlog

func (s *Service) backlogs(ctx context.Context) (backlogs, error) {
	list, err := s.db.Backlogs(ctx)
	if err != nil {
		return nil, err
	}
	byClient := backlogs{}
	for _, backlog := range list {
		byClient[backlog.ClientID] = backlog
	}
	return byClient, nil
}

func (b backlogs) statusOf(c *account.Client) LogoutStatus {
	backlog := b[c.ID]
	worst, status := backlog.Worst, LogoutStatus{LastDeliveredAt: c.LastLogoutAt, Waiting: backlog.Waiting}
	gaveUp := worst.DueAt.IsZero()
	takesPasswords := c.AllowOlderGrants && c.MayHoldUserTokens() && c.ProtectedSite == ""
	switch {
	case backlog.Failing():
		status.State, status.Failure = logoutFailing, &LogoutFailure{worst.LastError, worst.QueuedAt, worst.Attempts, gaveUp}
	case c.BackchannelLogoutURI != "":
		status.State = logoutTold
	case len(c.AllowedRedirectURI) > 0, takesPasswords:
		status.State = logoutNotTold
	default:
		status.State = logoutNotNeeded
	}
	return status
}

// UntoldApp may keep someone signed in who is shut out here.
type UntoldApp struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Failing means that it has an address, but does not accept what is sent there.
	Failing bool `json:"failing"`
}

// untold picks, of the clients with these IDs, those that would not hear of an ending.
func untold(clients []ClientRow, ids []string) []UntoldApp {
	apps := []UntoldApp{}
	for _, c := range clients {
		if !c.Logout.reachesAppSession() && slices.Contains(ids, c.ID) {
			apps = append(apps, UntoldApp{c.ID, c.Name, c.Logout.State == logoutFailing})
		}
	}
	return apps
}

// Everyone is what signing everyone out would end, and where it would not hold.
type Everyone struct {
	Live
	NotTold []UntoldApp `json:"notTold"`
}

// Everyone counts all tokens and sessions.
func (s *Service) Everyone(ctx context.Context) (*Everyone, error) {
	clients, err := s.Clients(ctx)
	if err != nil {
		return nil, err
	}
	used, err := s.db.UsedClients(ctx, "")
	if err != nil {
		return nil, err
	}
	live, err := s.Live(ctx)
	if err != nil {
		return nil, err
	}
	return &Everyone{live, untold(clients, used)}, nil
}

// RetryLogouts sends a client's failed logout tokens again now.
func (s *Service) RetryLogouts(ctx context.Context, by signin.Visitor, id string) error {
	return s.withClient(ctx, by, id, func(tx *store.Store, _ *account.Client) error {
		return tx.RetryLogouts(ctx, id, s.now())
	})
}
