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

// fillDemo loads the working directory's files, or else the samples, and returns what to tell the user.
func fillDemo(ctx context.Context, cfg *config.Config, db *store.Store, box *secret.Box) (string, error) {
	text := &strings.Builder{}
	text.WriteString("\nThis is a demo: everything is kept in memory, and lost when it stops.\n\n")
	users, clients := ifPresent("users-db.json"), ifPresent("clients-db.json")
	records, err := readFiles(users, clients)
	if users+clients == "" {
		err = readSamples(records, cfg.Issuer, text)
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
		return text.String(), nil
	}
	if err := recordSampleWeek(ctx, db, time.Now()); err != nil {
		return "", err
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
func readSamples(records *transfer.Records, issuer string, out *strings.Builder) error {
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
	for _, c := range sampleClients(issuer) {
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
