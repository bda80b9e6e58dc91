package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/transfer"
)

type importCommand struct {
	Users   string `placeholder:"FILE" help:"A JSON list of users, with passwords in plain text."`
	Clients string `placeholder:"FILE" help:"A JSON list of clients, with secrets in plain text."`
}

func (c importCommand) Run(ctx context.Context) (err error) {
	if c.Users == "" && c.Clients == "" {
		return errors.New("say what to import: --users FILE, --clients FILE or both")
	}
	cfg, err := config.Load()
	if err != nil {
		return err
	}
	records, err := readFiles(c.Users, c.Clients)
	if err != nil {
		return err
	}
	db, box, err := openSealed(ctx, cfg)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	summary, err := transfer.Importer{Config: cfg, DB: db, Box: box, Now: time.Now()}.Import(ctx, records)
	if err != nil {
		return err
	}
	printSummary(summary, false)
	return nil
}

// readFiles reads the files that are named; either name may be empty.
func readFiles(users, clients string) (*transfer.Records, error) {
	records := &transfer.Records{}
	read := func(name string, into func(string, []byte) error) error {
		if name == "" {
			return nil
		}
		content, err := os.ReadFile(filepath.Clean(name))
		if err != nil {
			return err
		}
		return into(name, content)
	}
	return records, errors.Join(read(users, records.ReadUsers), read(clients, records.ReadClients))
}

func printSummary(s *transfer.Summary, dryRun bool) {
	verb := "Added"
	if dryRun {
		verb = "Would add"
	}
	fmt.Printf("%s %s and %s.\n", verb, count(len(s.Users), "user"), count(len(s.Clients), "client"))
	list := func(title string, names []string) {
		if len(names) > 0 {
			fmt.Printf("  %s: %s\n", title, strings.Join(names, ", "))
		}
	}
	list("Users", s.Users)
	list("Clients", s.Clients)
	list("Users already there, left as they are", s.KeptUsers)
	list("Clients already there, left as they are", s.KeptClients)
	for _, note := range s.Notes {
		fmt.Println("  " + note)
	}
	if dryRun {
		fmt.Println("This was a dry run: nothing was written.")
		return
	}
	for _, id := range s.Clients {
		if generated := s.Secrets[id]; generated != "" {
			fmt.Printf("The secret of %s, shown only now: %s\n", id, generated)
		}
	}
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
