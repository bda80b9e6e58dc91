package admin

import (
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Request is a user's wish for a client, waiting for an answer.
type Request struct {
	UserID      string         `json:"userId"`
	UserName    string         `json:"userName"`
	ClientID    string         `json:"clientId"` // the record's ID
	ClientName  string         `json:"clientName"`
	Denial      account.Denial `json:"denial"`
	AskedAt     time.Time      `json:"askedAt"`
	StopsOnTime bool           `json:"stopsOnTime"`
}

// Answer is an admin's reply to the Request that they saw, which AskedAt and Denial name.
type Answer struct {
	Choice  string
	AskedAt time.Time
	Denial  string
}

var errOutdatedRequest = &Refusal{
	"outdated", "That request has changed since you opened this page, so your answer was not saved. " +
		"Read the request again, then answer.",
}

// The choices of an Answer.
const (
	AnswerAlways = "always"
	AnswerHour   = "hour"
	AnswerNo     = "no"
)

func (s *Service) requests(ctx context.Context) ([]Request, error) {
	stored, err := s.db.AccessRequests(ctx, "", s.now())
	if err != nil {
		return nil, err
	}
	backlogs, err := s.backlogs(ctx)
	if err != nil {
		return nil, err
	}
	requests := []Request{}
	for _, r := range stored {
		if r.Unanswered(s.now()) {
			requests = append(requests, Request{
				UserID: r.User.ID, UserName: r.User.Name, ClientID: r.Client.ID, ClientName: r.Client.Name, AskedAt: r.AskedAt,
				Denial: account.Deny(&r.User, &r.Client, s.now()), StopsOnTime: backlogs.statusOf(&r.Client).reachesAppSession(),
			})
		}
	}
	return requests, nil
}

// Undo takes an answer back: the one setting that it changed, as it was, and the request's times.
type Undo map[string]any

// AnswerRequest lifts, for good or for an hour, the denial that the user asked about, or tells them no.
func (s *Service) AnswerRequest(
	ctx context.Context, by signin.Visitor, userID, clientID string, answer Answer,
) (undo Undo, err error) {
	err = s.withUser(ctx, by, userID, func(tx *store.Store, u *account.User) error {
		stored, err := tx.AccessRequests(ctx, userID, s.now())
		if err != nil {
			return err
		}
		i := slices.IndexFunc(stored, func(r store.AccessRequest) bool {
			return r.Client.ID == clientID && r.Unanswered(s.now())
		})
		if i < 0 {
			return &Refusal{"no_request", "That request was answered already, or is no longer needed."}
		}
		c := &stored[i].Client
		if !answer.AskedAt.Equal(stored[i].AskedAt) || answer.Denial != string(account.Deny(u, c, s.now())) {
			return errOutdatedRequest
		}
		settings := u.Apps[c.ClientID]
		undo = Undo{"askedAt": stored[i].AskedAt, "expiresAt": stored[i].ExpiresAt}
		switch {
		case answer.Choice == AnswerNo:
			if err := tx.DeclineAccessRequest(ctx, userID, clientID); err != nil {
				return err
			}
			return s.record(ctx, tx, by, activity.Event{What: "request_declined", User: u, Client: c})
		case answer.Choice == AnswerHour: // no earlier one still runs, or they would not be asking
			undo["allowedUntil"], settings.AllowedUntil = nil, s.now().Add(account.ExtraHour).Truncate(time.Second).UTC()
		case answer.Choice != AnswerAlways:
			return account.Problems{"answer": "Use always, hour or no."}
		case !account.Entitled(u, c): // their hours, if any, then hold for this client too
			undo["allowed"], settings.Allowed = settings.Allowed, new(true)
		case u.Hours != "":
			undo["hours"], settings.Hours = settings.Hours, account.AllDay
		default:
			undo["hours"], settings.Hours = settings.Hours, ""
		}
		if err := s.saveSettings(ctx, tx, by, u, c, settings); err != nil {
			return err
		}
		return tx.DeleteAccessRequest(ctx, userID, clientID)
	})
	if err != nil {
		return nil, err
	}
	return undo, nil
}

// ReopenRequest has a request wait again. restore reads an Undo into the user's settings and the request.
func (s *Service) ReopenRequest(
	ctx context.Context, by signin.Visitor, userID, clientID string,
	restore func(*account.AppSettings, *store.AccessRequest) error,
) error {
	return s.withUser(ctx, by, userID, func(tx *store.Store, u *account.User) error {
		c, err := tx.Client(ctx, clientID)
		if err != nil {
			return err
		}
		settings, request := u.Apps[c.ClientID], &store.AccessRequest{User: *u, Client: *c}
		if err := restore(&settings, request); err != nil {
			return err
		}
		if err := s.saveSettings(ctx, tx, by, u, c, settings); err != nil {
			return err
		}
		if !account.Deny(u, c, s.now()).CanBeLifted() {
			return nil
		}
		if err := tx.CreateAccessRequest(ctx, request); err != nil {
			return store.IfUsed(err, nil) // they have asked again meanwhile
		}
		return s.record(ctx, tx, by, activity.Event{What: "request_reopened", User: u, Client: c})
	})
}
