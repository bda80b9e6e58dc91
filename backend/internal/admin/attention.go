package admin

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

const (
	// mostOfAKind keeps one kind of notice from burying the others.
	mostOfAKind    = 3
	refusalsWithin = 48 * time.Hour
	expiryWithin   = 48 * time.Hour
	dismissedFor   = 90 * 24 * time.Hour
)

// Notice is something on the overview that needs the admin's attention.
type Notice struct {
	// Key dismisses it. It names the occasion, so that the next one shows again.
	Key string `json:"key"`
	// Level is "danger", "warning" or "info".
	Level string `json:"level"`
	Title string `json:"title"`
	Text  string `json:"text"`
	// Path is empty if the cure lies outside the editor.
	Path string `json:"path"`
}

// noticeKind is some notices, and what stands for those past the first few: "7 more" and its predicate.
type noticeKind struct {
	notices         []Notice
	predicate, path string
}

func (s *Service) attention(
	ctx context.Context, o *Overview, users []UserRow, clients []ClientRow, dismissed []string,
) ([]Notice, error) {
	refused, err := s.unmendedRefusals(ctx)
	if err != nil {
		return nil, err
	}
	fetchers, err := s.frequentFetchers(ctx, clients)
	if err != nil {
		return nil, err
	}
	notices := []Notice{}
	for _, kind := range []noticeKind{
		{notices: s.unencrypted()},
		{notices: s.operationsNotices(o)},
		{outdatedProxyTexts(clients), "sites need their proxy text pasted again", "/clients"},
		{s.appsOnOurHost(clients), "apps share Latchkey’s host name", "/clients"},
		{lostSecrets(clients), "apps have no secret", "/clients?state=needs_secret"},
		{failingLogouts(clients), "apps cannot be told", "/clients"},
		{unheldRoles(users, clients), "apps require a role that nobody has", "/access"},
		{refused, "refusals look like faults of set-up", "/activity?kind=refusal"},
		{fetchers, "apps fetch new tokens too often", "/clients"},
		{lockedOut(users), "people cannot sign in", "/users?state=" + stateNoWayIn},
		{s.leavingGuests(users), "guests expire soon", "/users?state=" + stateGuest},
		{notices: s.noPasskeys()},
	} {
		notices = append(notices, kind.shown(dismissed)...)
	}
	return notices, nil
}

func (k noticeKind) shown(dismissed []string) []Notice {
	isDismissed := func(n Notice) bool { return slices.Contains(dismissed, n.Key) }
	notices := slices.DeleteFunc(k.notices, isDismissed)
	if len(notices) > mostOfAKind+1 {
		title := fmt.Sprintf("%d more %s", len(notices)-mostOfAKind, k.predicate)
		notices = append(notices[:mostOfAKind], Notice{Key: title, Level: notices[0].Level, Title: title, Path: k.path})
	}
	return slices.DeleteFunc(notices, isDismissed)
}

// Dismiss hides a notice, or a step of the checklist, from all admins.
func (s *Service) Dismiss(ctx context.Context, by signin.Visitor, key string) error {
	if key == "" || len(key) > 300 {
		return account.Problems{"key": "Use the key of a notice."}
	}
	until := s.now().Add(dismissedFor)
	if strings.HasPrefix(key, "step ") || strings.HasPrefix(key, proxyTextKey) {
		until = s.now().AddDate(100, 0, 0)
	}
	return s.asAdmin(ctx, by, func(tx *store.Store) error { return tx.Dismiss(ctx, key, until) })
}

// unmendedRefusals has the latest recent refusal for each urgent reason, user and client.
func (s *Service) unmendedRefusals(ctx context.Context) ([]Notice, error) {
	events, err := readEvents(ctx, s.db, store.EventFilter{Kind: activity.KindRefusal, Limit: 200})
	if err != nil {
		return nil, err
	}
	var notices []Notice
	seen := map[[3]string]bool{}
	for _, e := range events {
		key := [3]string{e.What, e.UserID, e.ClientID}
		if !reasons[e.What].urgent || seen[key] || s.now().Sub(e.At) > refusalsWithin {
			continue
		}
		seen[key] = true
		c, err := s.caseOf(ctx, &e)
		if err != nil {
			return nil, err
		}
		userGone, clientGone := e.UserID != "" && c.user == nil, e.ClientID != "" && c.client == nil
		if userGone || clientGone || c.mended() {
			continue
		}
		title := cmp.Or(e.ClientName, "A request") + " was refused"
		if c.user != nil {
			title = c.user.Name + " was refused"
			if c.client != nil {
				title += " at " + c.client.Name
			}
		}
		notices = append(notices, Notice{
			"refusal " + strings.Join(key[:], " "), "warning", title, e.Title + ".", "/activity/" + e.ID,
		})
	}
	return notices, nil
}
