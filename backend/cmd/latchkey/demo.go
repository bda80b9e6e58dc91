package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

// sample is a record as an import file has it, and a few words about it.
type sample struct {
	about  string
	fields map[string]any
}

func sampleUsers(now time.Time) []sample {
	return []sample{
		{"the admin", map[string]any{
			"username": "admin", "name": "Robin Okafor", "role": "user.admin, api.read, api.write, family",
		}},
		{"a grandparent", map[string]any{
			"username": "rose", "name": "Rose Okafor", "role": "user.password, api.read, family",
		}},
		{"a child", map[string]any{"username": "zoe", "name": "Zoë O'Neill", "role": "user.password, api.read, family"}},
		{"a guest for a week", map[string]any{"username": "sam", "name": "Sam Lindqvist", "expiresAt": now.AddDate(0, 0, 7)}},
	}
}

func sampleClients() []sample {
	return []sample{
		{"a web app, at http://localhost:3000/login/callback", map[string]any{
			"clientId": "photos", "name": "Photos", "allowedScope": "auth.token, api.read, api.write, family",
			"requiredRole":       "family",
			"allowedRedirectURI": "http://localhost:3000/login/callback", "homeURL": "http://localhost:3000/",
		}},
		{
			"an API that checks tokens", map[string]any{"clientId": "home-api", "name": "Home API", "allowedScope": "auth.info"},
		},
		{"a device with tokens of its own", map[string]any{
			"clientId": "garden-sensor", "name": "Garden sensor", "allowedScope": "auth.client, api.write",
		}},
		{"a TV that signs in with a code", map[string]any{
			"clientId": "tv", "name": "Living room TV", "public": true, "allowedScope": "auth.token, api.read",
		}},
	}
}

// fillDemo loads the working directory's files, or else the samples, and returns what to tell the user.
func fillDemo(ctx context.Context, cfg *config.Config, db *store.Store, box *secret.Box) (string, error) {
	text := &strings.Builder{}
	text.WriteString("\nThis is a demo: everything is kept in memory, and lost when it stops.\n\n")
	users, clients := ifPresent("users-db.json"), ifPresent("clients-db.json")
	records, err := readFiles(users, clients)
	if users+clients == "" {
		err = readSamples(records, text)
	}
	if err != nil {
		return "", err
	}
	summary, err := transfer.Importer{Config: cfg, DB: db, Box: box, Now: time.Now()}.Import(ctx, records)
	if err != nil {
		return "", err
	}
	if users+clients != "" {
		fmt.Fprintf(text, "The accounts are those of %s.\n", strings.Join(strings.Fields(users+" "+clients), " and "))
		text.WriteString(describeImport(summary, false))
	}
	return text.String(), nil
}

func ifPresent(name string) string {
	if _, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) {
		return ""
	}
	return name
}

// readSamples draws new passwords at each start, as a demo may be reachable by others.
func readSamples(records *transfer.Records, out *strings.Builder) error {
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	row := func(name, secret any, about string) {
		_, _ = fmt.Fprintf(table, "    %s\t%s\t%s\n", name, secret, about)
	}
	typeable := func(length int) string { return secret.FromAlphabet("abcdefghjkmnpqrstuvwxyz23456789", length) }
	var users, clients []map[string]any
	row("Username", "Password", "Who")
	for _, u := range sampleUsers(time.Now()) {
		u.fields["password"] = typeable(5) + "-" + typeable(5)
		row(u.fields["username"], u.fields["password"], u.about)
		users = append(users, u.fields)
	}
	_, _ = fmt.Fprintln(table)
	row("Client ID", "Secret", "What")
	for _, c := range sampleClients() {
		shown := "(none)"
		if c.fields["public"] == nil {
			shown = typeable(20)
			c.fields["clientSecret"] = shown
		}
		c.fields["allowOlderGrants"], c.fields["allowDeviceGrant"] = false, c.fields["clientId"] == "tv"
		row(c.fields["clientId"], shown, c.about)
		clients = append(clients, c.fields)
	}
	usersJSON, usersErr := json.Marshal(users)
	clientsJSON, clientsErr := json.Marshal(clients)
	return errors.Join(usersErr, clientsErr, table.Flush(),
		records.ReadUsers("the sample users", usersJSON), records.ReadClients("the sample clients", clientsJSON))
}
