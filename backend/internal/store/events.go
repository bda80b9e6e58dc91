package store

import (
	"context"
	"slices"
	"strings"
	"time"
)

// Event is a line of the activity log. Package activity defines its words.
type Event struct {
	ID         string
	At         time.Time
	Kind       string
	What       string
	Actor      string // the username of who made a change
	UserID     string
	Username   string
	ClientID   string // the record's ID
	ClientName string
	Address    string
	Detail     string // a JSON object
	Repeats    int64
}

// EventFilter narrows a listing; an empty field matches all. UserID also matches the changes that the user made.
type EventFilter struct {
	ID, Kind, UserID, ClientID string
	Offset, Limit              int64
}

var saveEvent = insertInto[Event]("lk_events") + `
	ON CONFLICT (id) DO UPDATE SET at = excluded.at, repeats = lk_events.repeats + excluded.repeats`

// SaveEvent stores an event. If its ID is there already, it adds to that one's repeats.
func (s *Store) SaveEvent(ctx context.Context, e *Event) error {
	return s.insert(ctx, saveEvent, e)
}

// Events lists events, latest first.
func (s *Store) Events(ctx context.Context, f EventFilter) ([]Event, error) {
	query, args := `SELECT `+selectAll[Event]("e", "")+` FROM lk_events e WHERE TRUE`, []any{}
	for _, filter := range []struct{ value, condition string }{
		{f.ID, `id = ?`},
		{f.Kind, `kind = ?`},
		{f.ClientID, `client_id = ?`},
		{f.UserID, `id IN (
			SELECT id FROM lk_events WHERE user_id = ?
			UNION SELECT made.id FROM lk_users u JOIN lk_events made ON made.actor = u.username AND made.at >= u.created_at
			WHERE u.id = ?)`},
	} {
		if filter.value != "" {
			query += ` AND ` + filter.condition
			args = append(args, slices.Repeat([]any{filter.value}, strings.Count(filter.condition, "?"))...)
		}
	}
	query = s.read.Rebind(query + ` ORDER BY at DESC, id DESC LIMIT ? OFFSET ?`)
	return all[Event](ctx, s, query, append(args, f.Limit, f.Offset)...)
}

// RecentEvents lists those of one kind in a period that name a user or a client, oldest first. what may be empty.
func (s *Store) RecentEvents(ctx context.Context, kind, what string, since, until time.Time) ([]Event, error) {
	return all[Event](ctx, s, `
		SELECT `+selectAll[Event]("e", "")+` FROM lk_events e
		WHERE kind = $1 AND at BETWEEN $3 AND $4 AND $2 IN ('', what) AND user_id || client_id <> '' ORDER BY at, id`,
		kind, what, since, until)
}

// TrimEvents keeps, of one kind, none from before a time, and only the latest up to a number. Those that
// name a user, only a client, or neither are counted apart, as a stranger can cause any number of the last.
func (s *Store) TrimEvents(ctx context.Context, kind string, keep int, before time.Time) error {
	return s.run(ctx, `
		DELETE FROM lk_events WHERE kind = $1 AND (at < $3 OR id IN (
			SELECT id FROM (
				SELECT id, row_number() OVER (
					PARTITION BY user_id = '', user_id || client_id = '' ORDER BY at DESC, id DESC) AS place
				FROM lk_events WHERE kind = $1
			) ranked WHERE place > $2))`, kind, keep, before)
}
