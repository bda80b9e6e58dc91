package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// No token can be issued while a transaction of EndOverdue runs, so each handles only a share of what is due.
// The share is not a fixed number: every commit rewrites pages all over the tables, and more of them in larger tables.
const (
	overdueShares = 10
	leastExpiries = 20
	leastClosings = 300
)

// EndOverdue carries out the endings that time alone brings. Access stops at
// its moment without this; what it adds is that clients are told, and nothing revives.
func (s *Store) EndOverdue(ctx context.Context, now time.Time) error {
	const expiredUsers = `
		SELECT u.id FROM lk_users u JOIN lk_user_epochs e ON e.user_id = u.id
		WHERE u.expires_at BETWEEN 1 AND $1 AND e.began_at < u.expires_at AND NOT u.login_disabled`
	err := workOff(ctx, s, expiredUsers, now, leastExpiries, func(tx *Store, ids []string) error {
		for _, id := range ids {
			if err := tx.ShutOut(ctx, id, now); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	const dueClosings = `
		SELECT user_id, client_id, closes_at FROM lk_used_clients WHERE closes_at > 0 AND closes_at <= $1
		ORDER BY closes_at, user_id`
	return workOff(ctx, s, dueClosings, now, leastClosings, func(tx *Store, closings []dueClosing) error {
		return tx.endAtClosings(ctx, closings, now)
	})
}

// workOff hands the rows that are due to handle, a batch in each transaction. handle must leave none of them due.
func workOff[T any](
	ctx context.Context, s *Store, due string, now time.Time, least int, handle func(tx *Store, rows []T) error,
) error {
	count, err := value[int](ctx, s, `SELECT count(*) FROM (`+due+`) due`, now)
	if err != nil || count == 0 {
		return err // the usual case takes no lock
	}
	batch := max(least, count/overdueShares+1)
	return s.inBatches(func() (more bool, err error) {
		err = s.Exclusive(ctx, func(tx *Store) error {
			rows, err := all[T](ctx, tx, due+` LIMIT $2`, now, batch)
			if more = len(rows) == batch; err != nil {
				return err
			}
			return handle(tx, rows)
		})
		return more, err
	})
}

// dueClosing is the end of a user's hours at a client, or of their AllowedUntil, that has yet to be acted on.
type dueClosing struct {
	UserID, ClientID string
	ClosesAt         time.Time
}

// endAtClosings judges by the moment of each closing, as the hours may have begun again while the server was down.
func (s *Store) endAtClosings(ctx context.Context, closings []dueClosing, now time.Time) error {
	var userIDs, clientIDs rowSet
	for _, closed := range closings {
		userIDs.add(closed.UserID)
		clientIDs.add(closed.ClientID)
	}
	users, clients := map[string]*account.User{}, map[string]*account.Client{}
	err := each(ctx, s, selectUsers+`WHERE u.id IN `+givenIDs, []any{userIDs}, func(u account.User) { users[u.ID] = &u })
	if err != nil {
		return err
	}
	err = each(ctx, s, selectClients+`WHERE c.id IN `+givenIDs, []any{clientIDs},
		func(c account.Client) { clients[c.ID] = &c })
	if err != nil {
		return err
	}
	var changes accessChanges
	for _, closed := range closings {
		u, c := users[closed.UserID], clients[closed.ClientID]
		switch {
		case u == nil || c == nil: // only in a damaged database
			return ErrNotFound
		case account.Deny(u, c, closed.ClosesAt).Lasting():
			changes.ended.add(u.ID, c)
		default:
			changes.paused.add(u.ID, c)
		}
	}
	return s.applyAccessChanges(ctx, changes, now)
}
