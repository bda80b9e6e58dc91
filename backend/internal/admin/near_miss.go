package admin

import (
	"context"
	"slices"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Mismatch is a refused URI beside those that are registered now.
type Mismatch struct {
	Sent       string   `json:"sent"`
	Registered []string `json:"registered"`
	// NearMiss is set when AddNearMiss would add the URI.
	NearMiss bool `json:"nearMiss"`
}

func listFor(reason string, c *account.Client) *[]string {
	if reason == activity.LogoutMismatch {
		return &c.PostLogoutRedirectURI
	}
	return &c.AllowedRedirectURI
}

// mismatchOf is nil for any other event. Anyone can cause a refusal, so only a
// URI on an origin that already receives this client's browsers is a near miss.
// One that the log cut short ends in "…", which no valid URI holds.
func mismatchOf(e *Event, c *account.Client) *Mismatch {
	aboutURI := e.What == activity.RedirectMismatch || e.What == activity.LogoutMismatch
	if e.Kind != activity.KindRefusal || !aboutURI {
		return nil
	}
	m := &Mismatch{Sent: e.detailText("sent"), Registered: []string{}}
	if c == nil {
		return m
	}
	m.Registered = orEmpty(*listFor(e.What, c))
	origin := originOf(m.Sent)
	onKnownOrigin := origin != "" && slices.ContainsFunc(slices.Concat(m.Registered, c.AllowedRedirectURI),
		func(uri string) bool { return originOf(uri) == origin })
	canBeAdded := account.CheckRedirectURI(m.Sent) == "" && !c.MatchesURI(m.Registered, m.Sent)
	m.NearMiss = onKnownOrigin && canBeAdded
	return m
}

// originOf is empty for all but http and https: any app on a phone can claim another scheme.
func originOf(uri string) string {
	origin, _ := account.OriginOf(uri)
	return origin
}

// AddNearMiss registers the URI of a stored refusal. The browser names only the event, never the URI.
func (s *Service) AddNearMiss(ctx context.Context, by signin.Visitor, eventID string) error {
	event, err := readEvent(ctx, s.db, eventID)
	if err != nil {
		return err
	}
	return s.withClient(ctx, by, event.ClientID, func(tx *store.Store, before *account.Client) error {
		m := mismatchOf(event, before)
		if m == nil || !m.NearMiss {
			return &Refusal{"no_near_miss", "That address is registered already, or is not on one of the client's own origins."}
		}
		edit := *before
		*listFor(event.What, &edit) = append(slices.Clone(m.Registered), m.Sent)
		after, problems := s.editClient(before, &edit)
		if len(problems) > 0 {
			return problems
		}
		return s.saveClient(ctx, tx, by, before, after)
	})
}
