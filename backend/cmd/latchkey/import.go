package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

type importCommand struct {
	Users          string `placeholder:"FILE" help:"A JSON list of users, with passwords in plain text."`
	Clients        string `placeholder:"FILE" help:"A JSON list of clients, with secrets in plain text."`
	FromCollabAuth string `placeholder:"URL" help:"Read collab-auth's postgres://user:password@host/database."`
	DryRun         bool   `help:"Check everything and say what would happen, but write nothing."`
}

func (c importCommand) Run(ctx context.Context, cfg *config.Config) error {
	records, err := c.read(ctx, cfg)
	if err == nil {
		err = records.Check(cfg)
	}
	if err == nil && !hasDatabase(ctx, cfg) { // so that a refusal leaves none behind
		err = records.CheckAlone(ctx, cfg)
	}
	if err != nil {
		return err
	}
	var db *store.Store
	if c.DryRun {
		db, err = openCopy(ctx, cfg)
	} else {
		db, err = openHousehold(ctx, cfg, connector(ctx, cfg))
	}
	if err != nil {
		return err
	}
	defer db.Close()
	var box *secret.Box
	if c.DryRun {
		box, err = secret.NewBox(secret.Token())
	} else {
		box, err = keys.OpenBox(ctx, cfg, db)
	}
	if err != nil {
		return err
	}
	importer := transfer.Importer{Config: cfg, DB: db, Box: box, Now: time.Now(), DryRun: c.DryRun}
	summary, err := importer.Import(ctx, records)
	if err != nil {
		return err
	}
	fmt.Print(describeImport(summary, c.DryRun))
	movedSecrets := c.FromCollabAuth != "" && len(summary.Clients) > 0
	if movedSecrets && cfg.OwnKey() == "" && !c.DryRun {
		fmt.Printf("The secrets are now sealed with a generated key, in %s.\n",
			filepath.Join(cfg.DataDir, keys.SealingKeyFile))
	}
	return nil
}

func (c importCommand) read(ctx context.Context, cfg *config.Config) (*transfer.Records, error) {
	switch files, database := c.Users+c.Clients != "", c.FromCollabAuth != ""; {
	case files == database:
		return nil, errors.New("say what to import: --users FILE, --clients FILE or both, or else --from-collab-auth URL")
	case files:
		return readFiles(c.Users, c.Clients)
	}
	return transfer.ReadCollabAuth(ctx, cfg, c.FromCollabAuth)
}

// readFiles reads the files that are named; either name may be empty.
func readFiles(users, clients string) (*transfer.Records, error) {
	records := &transfer.Records{}
	read := func(name string, into func(string, []byte) error) error {
		if name == "" {
			return nil
		}
		content, err := config.ReadAtMost(name, transfer.LargestImportFile)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return into(name, content)
	}
	if err := errors.Join(read(users, records.ReadUsers), read(clients, records.ReadClients)); err != nil {
		return nil, err
	}
	return records, nil
}

// openCopy gives a dry run a throwaway copy of the database, or an empty one where there is none.
func openCopy(ctx context.Context, cfg *config.Config) (*store.Store, error) {
	db, err := openExisting(ctx, cfg)
	if errors.Is(err, store.ErrNoDatabase) {
		return store.OpenMemory(ctx)
	} else if err != nil {
		return nil, err
	}
	defer db.Close()
	if _, err := keys.VerifiedKey(ctx, cfg, db); err != nil {
		return nil, err
	}
	schema, err := db.Schema(ctx)
	if err != nil {
		return nil, err
	}
	staged, _, err := store.Stage(ctx, schema, db.Dump(ctx, schema))
	return staged, store.AsDamage(err)
}

func describeImport(s *transfer.Summary, dryRun bool) string {
	verb := "Added"
	if dryRun {
		verb = "Would add"
	}
	text := fmt.Sprintf("%s %s.\n", verb, usersAndClients(len(s.Users), len(s.Clients))) +
		listed("Users", s.Users) + listed("Clients", s.Clients) +
		listed("Users already there, left as they are", s.KeptUsers) +
		listed("Clients already there, left as they are", s.KeptClients)
	for _, note := range s.Notes {
		text += "  " + note + "\n"
	}
	if dryRun {
		return text + "This was a dry run: nothing was written.\n"
	}
	for _, id := range s.Clients {
		if generated := s.Secrets[id]; generated != "" {
			text += fmt.Sprintf("The secret of %s, shown only now: %s\n", id, generated)
		}
	}
	return text
}

// listed is an indented line of names, or nothing if there are none.
func listed(title string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return "  " + title + ": " + strings.Join(names, ", ") + "\n"
}

func usersAndClients(users, clients int) string {
	return (&transfer.Contents{Users: users, Clients: clients}).Records()
}
