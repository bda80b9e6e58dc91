package admin

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// NewClient describes a client to create, by its account.Fields.
type NewClient struct {
	account.Client
	// Secret is generated if it is empty, unless the client is public.
	Secret string
	// UserIDs are ticked for it.
	UserIDs []string
	// Settings are users' at it, by their IDs.
	Settings account.Apps
}

// SavedClient names a client, with its secret if the change gave it a new one.
type SavedClient struct {
	ID     string `json:"id"`
	Secret string `json:"clientSecret,omitempty"`
}

// editClient returns the client with the edit applied, and what is then wrong with it.
func (s *Service) editClient(stored, edit *account.Client) (*account.Client, account.Problems) {
	c := account.Edited(stored, edit)
	c.UpdatedAt = s.now()
	c.Tidy()
	return c, c.Check(s.cfg.Issuer)
}

// giveSecret seals the typed secret or else a generated one, and returns it.
func (s *Service) giveSecret(c *account.Client, typed string) string {
	plain := cmp.Or(typed, secret.ClientSecret())
	c.SealedSecret = s.box.SealClientSecret(c.ID, plain)
	return plain
}

func checkTypedSecret(c *account.Client, typed string) string {
	switch {
	case typed == "":
		return ""
	case c.Public:
		return "A public client has no secret."
	}
	return account.CheckClientSecret(typed)
}

// CreateClient registers a client.
func (s *Service) CreateClient(ctx context.Context, by signin.Visitor, n NewClient) (*SavedClient, error) {
	blank := &account.Client{ID: uuid.NewString(), ClientID: n.ClientID, CreatedAt: s.now()}
	c, problems := s.editClient(blank, &n.Client)
	problems.Add("clientSecret", checkTypedSecret(c, n.Secret))
	if len(problems) > 0 {
		return nil, problems
	}
	saved := &SavedClient{ID: c.ID}
	if !c.Public {
		saved.Secret = s.giveSecret(c, n.Secret)
	}
	err := s.asAdmin(ctx, by, func(tx *store.Store) error {
		if err := tx.CreateClient(ctx, c); err != nil {
			return err
		}
		changes := created(c)
		err := s.record(ctx, tx, by, activity.Event{What: "client_created", Client: c, Detail: detailOf(changes)})
		if err != nil {
			return err
		}
		if err := s.giveFirstSettings(ctx, tx, by, c, n.Settings); err != nil {
			return err
		}
		return s.tickUsers(ctx, tx, by, c, n.UserIDs)
	})
	if err != nil {
		return nil, atField(err)
	}
	return saved, nil
}

// giveFirstSettings judges them together, as one user may be given the name that another is given up. Its
// account.Problems are at "settings." and the user's ID.
func (s *Service) giveFirstSettings(
	ctx context.Context, tx *store.Store, by signin.Visitor, c *account.Client, byUser account.Apps,
) error {
	users, err := tx.Users(ctx)
	if err != nil {
		return err
	}
	if !hasAll(users, func(u account.User) string { return u.ID }, slices.Collect(maps.Keys(byUser))) {
		return errUserDeleted
	}
	problems, edited := account.Problems{}, slices.Clone(users)
	for i, u := range users {
		edited[i].Apps = u.Apps.With(c.ClientID, byUser[u.ID])
		problems.Add("settings."+u.ID, s.checkExtraHour(byUser[u.ID].AllowedUntil))
		own := account.Apps{c.ClientID: edited[i].Apps[c.ClientID]}
		for _, found := range []account.Problems{edited[i].Check(), own.CheckAgainst([]account.Client{*c})} {
			for field, problem := range found {
				if strings.HasPrefix(field, account.AppField(c.ClientID, "")) {
					problems.Add("settings."+u.ID, problem)
				}
			}
		}
	}
	for _, i := range account.Impersonations(edited, s.cfg.EmailDomain) {
		if i.ClientID == c.ClientID {
			problems.Add("settings."+i.User.ID, sharedAccount(i, *c))
		}
	}
	if len(problems) > 0 {
		return problems
	}
	edits := make([]settingsEdit, len(users))
	for i := range users {
		edits[i] = settingsEdit{&users[i], byUser[users[i].ID]}
	}
	return s.storeSettings(ctx, tx, by, c, edits...)
}

// UpdateClient saves an edit of the given version of a client. One that stops being public gets a secret.
func (s *Service) UpdateClient(
	ctx context.Context, by signin.Visitor, id string, version int64, edit account.Client,
) (*SavedClient, error) {
	saved := &SavedClient{ID: id}
	err := s.withClient(ctx, by, id, func(tx *store.Store, before *account.Client) error {
		if before.Version != version {
			return errStale
		}
		after, problems := s.editClient(before, &edit)
		if len(problems) > 0 {
			return problems
		}
		if err := s.keepLevels(ctx, tx, by, before, after); err != nil {
			return err
		}
		if after.Public {
			after.SealedSecret = nil
		} else if before.Public {
			saved.Secret = s.giveSecret(after, "")
		}
		return s.saveClient(ctx, tx, by, before, after)
	})
	if err != nil {
		return nil, err
	}
	return saved, nil
}

func (s *Service) saveClient(
	ctx context.Context, tx *store.Store, by signin.Visitor, before, after *account.Client,
) error {
	changes := compare(before, after)
	if len(changes) == 0 {
		return nil
	}
	if err := tx.UpdateClient(ctx, after); err != nil {
		return atField(err)
	}
	err := s.record(ctx, tx, by, activity.Event{What: "client_updated", Client: after, Detail: detailOf(changes)})
	if err != nil {
		return err
	}
	return s.endExtraHoursAtClient(ctx, tx, by, before, after)
}

// StoredClient is what an edit starts from.
func (s *Service) StoredClient(ctx context.Context, id string) (*account.Client, error) {
	return s.db.Client(ctx, id)
}

// DeleteClient removes a client with its tokens and consents.
func (s *Service) DeleteClient(ctx context.Context, by signin.Visitor, id string) error {
	return s.withClient(ctx, by, id, func(tx *store.Store, c *account.Client) error {
		if err := tx.DeleteClient(ctx, id, s.now()); err != nil {
			return err
		}
		changes := deleted(c)
		return s.record(ctx, tx, by, activity.Event{What: "client_deleted", Client: c, Detail: detailOf(changes)})
	})
}

// withClient runs change on the client as it is now.
func (s *Service) withClient(
	ctx context.Context, by signin.Visitor, id string, change func(tx *store.Store, c *account.Client) error,
) error {
	return s.asAdmin(ctx, by, func(tx *store.Store) error {
		c, err := tx.Client(ctx, id)
		if err != nil {
			return err
		}
		return change(tx, c)
	})
}
