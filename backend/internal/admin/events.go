package admin

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

const eventPageSize = 50

// Event is a line of the activity log.
type Event struct {
	ID         string         `json:"id"`
	At         time.Time      `json:"at"`
	Kind       string         `json:"kind"`
	What       string         `json:"what"`
	Title      string         `json:"title"`
	Actor      string         `json:"actor"`
	UserID     string         `json:"userId"`
	Username   string         `json:"username"`
	ClientID   string         `json:"clientId"` // the record's ID
	ClientName string         `json:"clientName"`
	Address    string         `json:"address"`
	Detail     map[string]any `json:"detail"`
	Repeats    int64          `json:"repeats"`

	// UserName and ActorName are today's names or, for someone who is gone, the usernames. Only addNames sets them.
	UserName  string `json:"userName"`
	ActorName string `json:"actorName"`
}

// EventList is a page of the log, latest first.
type EventList struct {
	Events []Event `json:"events"`
	More   bool    `json:"more"`
}

// EventPage is an event, with what can be said of it given the records as they are now.
type EventPage struct {
	Event
	UserExists   bool         `json:"userExists"`
	ClientExists bool         `json:"clientExists"`
	Explanation  *Explanation `json:"explanation,omitempty"`
	Mismatch     *Mismatch    `json:"mismatch,omitempty"`
}

// Events lists one page of the log, counted from 1, in place of the filter's Offset and Limit.
func (s *Service) Events(ctx context.Context, filter store.EventFilter, page int64) (*EventList, error) {
	if err := s.log.Flush(ctx); err != nil {
		return nil, err
	}
	filter.Offset, filter.Limit = (page-1)*eventPageSize, eventPageSize+1
	events, err := readEvents(ctx, s.db, filter)
	if err != nil {
		return nil, err
	}
	for i := range events {
		if err := s.addNames(ctx, &events[i]); err != nil {
			return nil, err
		}
	}
	return &EventList{Events: events[:min(len(events), eventPageSize)], More: len(events) > eventPageSize}, nil
}

// Event explains one event.
func (s *Service) Event(ctx context.Context, id string) (*EventPage, error) {
	if err := s.log.Flush(ctx); err != nil {
		return nil, err
	}
	event, err := readEvent(ctx, s.db, id)
	if err != nil {
		return nil, err
	}
	if err := s.addNames(ctx, event); err != nil {
		return nil, err
	}
	c, err := s.caseOf(ctx, event)
	if err != nil {
		return nil, err
	}
	page := &EventPage{Event: *event, UserExists: c.user != nil, ClientExists: c.client != nil}
	if event.Kind == activity.KindRefusal {
		page.Explanation, page.Mismatch = c.explain(), mismatchOf(event, c.client)
	}
	return page, nil
}

func (s *Service) addNames(ctx context.Context, e *Event) error {
	e.UserName, e.ActorName = e.Username, e.Actor
	if e.UserID != "" {
		if user, err := s.db.User(ctx, e.UserID); err == nil {
			e.UserName = cmp.Or(user.Name, e.Username)
		} else if !errors.Is(err, store.ErrNotFound) {
			return err
		}
	}
	if e.Actor == "" {
		return nil
	}
	actor, err := s.db.UserByName(ctx, e.Actor)
	// A newcomer may have been given a deleted user's username.
	if err == nil && !actor.CreatedAt.After(e.At) {
		e.ActorName = cmp.Or(actor.Name, e.Actor)
	}
	return store.IfMissing(err, nil)
}

func readEvents(ctx context.Context, db *store.Store, filter store.EventFilter) ([]Event, error) {
	rows, err := db.Events(ctx, filter)
	events := make([]Event, len(rows))
	for i, e := range rows {
		events[i] = Event{
			ID: e.ID, At: e.At, Kind: e.Kind, What: e.What, Title: titleOf(e.Kind, e.What), Actor: e.Actor,
			UserID: e.UserID, Username: e.Username, ClientID: e.ClientID, ClientName: e.ClientName,
			Address: e.Address, Repeats: e.Repeats,
		}
		if err := json.Unmarshal([]byte(e.Detail), &events[i].Detail); err != nil {
			return nil, err
		}
	}
	if err != nil {
		return nil, err
	}
	return events, nil
}

func readEvent(ctx context.Context, db *store.Store, id string) (*Event, error) {
	events, err := readEvents(ctx, db, store.EventFilter{ID: id, Limit: 1})
	if err != nil {
		return nil, err
	}
	if id == "" || len(events) == 0 {
		return nil, store.ErrNotFound
	}
	return &events[0], nil
}

// eventCase is an event with its user and client as they are now; either is nil if deleted or never named.
type eventCase struct {
	*Event
	user   *account.User
	client *account.Client
	now    time.Time
}

func (s *Service) caseOf(ctx context.Context, e *Event) (*eventCase, error) {
	user, err := s.db.User(ctx, e.UserID)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	client, err := s.db.Client(ctx, e.ClientID)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	return &eventCase{Event: e, user: user, client: client, now: s.now()}, nil
}

func (e *Event) detailText(key string) string {
	text, _ := e.Detail[key].(string)
	return text
}
