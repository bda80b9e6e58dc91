package admin

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

const (
	// mostOfAKind keeps one kind of notice from burying the others.
	mostOfAKind    = 3
	refusalsWithin = 48 * time.Hour
	expiryWithin   = 48 * time.Hour
)

// Notice is something on the overview that needs the admin's attention.
type Notice struct {
	// Level is "danger", "warning" or "info".
	Level string `json:"level"`
	Title string `json:"title"`
	Text  string `json:"text"`
	// Path is empty if the cure lies outside the editor.
	Path string `json:"path"`
}

func (s *Service) attention(ctx context.Context, users []UserRow, clients []ClientRow) ([]Notice, error) {
	notices := []Notice{}
	if s.cfg.PlainHTTPInPublic() {
		notices = append(notices, Notice{
			Level: "danger", Title: "Passwords travel unencrypted",
			Text: s.cfg.Issuer + " is plain http at an address that looks public. " +
				"Turn on SERVER_TLS or put a proxy with a certificate in front, and start SITE_AUTH_URL with https.",
		})
	}
	var lost, unheard, stuck, leaving []Notice
	for _, c := range clients {
		if c.NeedsSecret && !c.ClientDisabled {
			lost = append(lost, Notice{
				"danger", c.Name + " has no secret", "It is refused until you give it one.",
				"/clients/" + c.ID + "?field=clientSecret",
			})
		}
		if failure := c.Logout.Failure; failure != nil {
			unheard = append(unheard, Notice{
				"warning", c.Name + " cannot be told that someone is signed out",
				"They may still be signed in there. At the last try, " + failure.Cause + ".",
				"/clients/" + c.ID + "?field=backchannelLogoutURI",
			})
		}
	}
	for _, u := range users {
		if u.State == stateNoWayIn {
			stuck = append(stuck, Notice{
				"warning", u.Name + " cannot sign in", "They have no password, usable passkey or invitation.",
				"/users/" + u.ID + "?field=link",
			})
		} else if u.State == stateGuest && u.ExpiresAt.Sub(s.now()) < expiryWithin {
			leaving = append(leaving, Notice{
				"info", u.Name + " expires soon", "Their time runs out within two days.", "/users/" + u.ID + "?field=expiresAt",
			})
		}
	}
	refused, err := s.unmendedRefusals(ctx)
	notices = append(notices, capped(lost, "clients have no secret", "/clients?state=needs_secret")...)
	notices = append(notices, capped(unheard, "apps cannot be told", "/clients")...)
	notices = append(notices, capped(refused, "refusals look like faults of set-up", "/activity?kind=refusal")...)
	notices = append(notices, capped(stuck, "users cannot sign in", "/users?state="+stateNoWayIn)...)
	notices = append(notices, capped(leaving, "guests expire soon", "/users?state="+stateGuest)...)
	if why := s.signIn.WhyNoPasskeys(); why != "" {
		notices = append(notices, Notice{Level: "info", Title: "Passkeys are not offered", Text: why})
	}
	return notices, err
}

// capped puts one notice, such as "7 more users cannot sign in", in place of those past the first few.
func capped(notices []Notice, predicate, path string) []Notice {
	if len(notices) <= mostOfAKind+1 {
		return notices
	}
	title := fmt.Sprintf("%d more %s", len(notices)-mostOfAKind, predicate)
	return append(notices[:mostOfAKind], Notice{Level: notices[0].Level, Title: title, Path: path})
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
		title := cmp.Or(e.ClientName, e.Username) + " was refused"
		if c.user != nil && c.client != nil {
			title = c.user.Name + " was refused at " + c.client.Name
		}
		notices = append(notices, Notice{"warning", title, e.Title + ".", "/activity/" + e.ID})
	}
	return notices, nil
}
