package main

import (
	"context"
	"errors"
	"maps"
	"net/netip"
	"net/url"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/pages"

	"github.com/google/uuid"
)

// sample is a record as an import file has it, and a few words about it.
type sample struct {
	about  string
	fields object
}

type object = map[string]any

const sampleHours = "Mon-Fri 15:00-20:00, Sat-Sun 09:00-21:00"

func sampleUsers(now time.Time) []sample {
	ticked, lately := object{"allowed": true}, now.Add(-3*time.Hour)
	return []sample{
		{"the admin", object{
			"username": "admin", "name": "Robin Okafor", "role": "user.admin, api.read, api.write, family",
			"lastLogin": lately,
			"apps":      object{"documents": ticked, "photos": object{"level": "admin"}, "recipes": object{"level": "editor"}},
		}},
		{"a grandparent", object{
			"username": "rose", "name": "Rose Okafor", "role": "user.password, api.read, family", "lastLogin": lately,
			"apps": object{"documents": ticked, "recipes": object{"level": "admin"}},
		}},
		{"a child, with hours for films", object{
			"username": "zoe", "name": "Zoë O'Neill", "role": "user.password, api.read, family", "lastLogin": lately,
			"chosenAppsOnly": true,
			"apps":           object{"photos": ticked, "tv": ticked, "films": object{"allowed": true, "hours": sampleHours}},
		}},
		{"a guest for a week", object{
			"username": "sam", "name": "Sam Lindqvist", "expiresAt": now.AddDate(0, 0, 7), "lastLogin": lately,
			"chosenAppsOnly": true, "apps": object{"films": ticked, "tv": ticked},
		}},
	}
}

func sampleClients(issuer string) []sample {
	// A tile starts a real sign-in, which ends on a page that stands in for the app.
	webApp := func(clientID, name string, fields object, redirectURIs ...string) object {
		standIn := issuer + pages.SampleAppPath + clientID
		request := url.Values{"response_type": {"code"}, "client_id": {clientID}, "redirect_uri": {standIn}}
		app := object{
			"clientId": clientID, "name": name, "allowedScope": "auth.token", "trustedClient": true,
			"allowedRedirectURI": append(redirectURIs, standIn),
			"homeURL":            issuer + oauth.AuthorizePath + "?" + request.Encode(),
		}
		maps.Copy(app, fields)
		return app
	}
	return []sample{
		{"a web app, at http://localhost:3000/login/callback", webApp("photos", "Photos", object{
			"allowedScope": "auth.token, api.read, api.write, family", "requiredRole": "family", "levels": "user, admin",
			"trustedClient": false, "icon": "immich",
		}, "http://localhost:3000/login/callback")},
		{"a web app for everyone", webApp("films", "Films", object{"icon": "jellyfin"})},
		{"a web app for two adults", webApp("documents", "Documents", object{
			"chosenUsersOnly": true, "icon": "paperlessngx",
		})},
		{"a web app with levels", webApp("recipes", "Recipes", object{
			"levels": "viewer, editor, admin", "icon": "mealie",
		}, "https://recipes.home.example/login/callback")},
		{"an API that checks tokens", object{"clientId": "home-api", "name": "Home API", "allowedScope": "auth.info"}},
		{"a device with tokens of its own", object{
			"clientId": "garden-sensor", "name": "Garden sensor", "allowedScope": "auth.client, api.write",
		}},
		{"a TV that signs in with a code", object{
			"clientId": "tv", "name": "Living room TV", "public": true, "allowedScope": "auth.token, api.read",
		}},
	}
}

// recordSampleWeek gives the samples a past: sign-ins, refusals to explain and a request to answer.
func recordSampleWeek(ctx context.Context, db *store.Store, now time.Time) error {
	users, usersErr := db.Users(ctx)
	clients, clientsErr := db.Clients(ctx)
	if err := errors.Join(usersErr, clientsErr); err != nil {
		return err
	}
	var at time.Time
	log := activity.NewLog(db, func() time.Time { return at })
	// event also sets the log's clock.
	event := func(ago time.Duration, what, username, clientID string, detail object) activity.Event {
		at = now.Add(-ago)
		e := activity.Event{What: what, Detail: detail, Address: netip.MustParseAddr("192.168.1.23")}
		if i := slices.IndexFunc(users, func(u account.User) bool { return u.Username == username }); i >= 0 {
			e.User = &users[i]
		}
		if i := slices.IndexFunc(clients, func(c account.Client) bool { return c.ClientID == clientID }); i >= 0 {
			e.Client = &clients[i]
		}
		return e
	}
	visits := []struct{ username, clientID, device string }{
		{"zoe", "photos", "Safari on iPad"},
		{"sam", "films", "Chrome on Android"},
		{"rose", "recipes", "Safari on iPhone"},
		{"admin", "documents", "Firefox on Linux"},
	}
	for n := 19; n >= 0; n-- { // the last four are some three hours ago
		visit := visits[n%len(visits)]
		ago := 3*time.Hour + time.Duration(n)*time.Minute + time.Duration(max(0, n-3))*9*time.Hour
		log.SignedIn(event(ago, activity.ByPassword, visit.username, "", object{"device": visit.device}))
		opened := event(ago-time.Second, "", visit.username, visit.clientID, nil)
		log.Opened(opened)
		log.GotToken(opened.Client)
		if err := db.CreateGrant(ctx, pastGrant(opened, at), func(*store.Store) error { return nil }); err != nil {
			return err
		}
	}
	log.GotToken(event(26*time.Hour, "", "", "garden-sensor", nil).Client)
	log.Refused(event(28*time.Hour, activity.WrongPassword, "rose", "", nil))
	log.Refused(event(2*time.Hour, string(account.DeniedNotChosen), "zoe", "documents", nil))
	log.Refused(event(time.Hour, activity.RedirectMismatch, "", "recipes",
		object{"sent": "https://recipes.home.example/login/callback/"}))
	log.Refused(event(40*time.Minute, activity.WrongSecret, "", "garden-sensor", nil))
	log.Refused(event(13*time.Minute, string(account.DeniedNotChosen), "sam", "photos", nil))
	asked := event(12*time.Minute, "access_requested", "sam", "photos", nil)
	return errors.Join(log.Flush(ctx), activity.RecordChange(ctx, db, "sam", asked, at),
		db.CreateAccessRequest(ctx, &store.AccessRequest{
			User: *asked.User, Client: *asked.Client, AskedAt: at, ExpiresAt: asked.User.ExpiresAt,
		}))
}

// pastGrant has run out, but the app is remembered as one that the user has signed in to.
func pastGrant(opened activity.Event, at time.Time) *store.NewGrant {
	return &store.NewGrant{ClientEpoch: opened.Client.Epoch, Now: at, Grant: store.Grant{
		ID: uuid.NewString(), User: *opened.User, ClientID: opened.Client.ID, SID: uuid.NewString(),
		AuthTime: at, ExpiresAt: at,
	}}
}
