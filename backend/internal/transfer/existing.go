package transfer

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
)

// withoutExisting returns the records that the database lacks, or fails if one clashes with what it has.
func (r *Records) withoutExisting(
	ctx context.Context, cfg *config.Config, tx *store.Store, summary *Summary,
) (*Records, error) {
	users, usersErr := tx.Users(ctx)
	clients, clientsErr := tx.Clients(ctx)
	former, formerErr := tx.FormerUsers(ctx)
	if err := cmp.Or(usersErr, clientsErr, formerErr); err != nil {
		return nil, err
	}
	taken := owners{}
	for _, u := range users {
		taken.claim(origin{fmt.Sprintf("Latchkey's user %q", u.Username), account.Problems{}}, userKeys(&u))
	}
	for _, c := range clients {
		taken.claim(origin{fmt.Sprintf("Latchkey's client %q", c.ClientID), account.Problems{}}, clientKeys(&c))
	}
	fresh := &Records{
		users:  r.newUsers(users, former, taken, summary),
		former: slices.DeleteFunc(slices.Clone(r.former), func(f store.FormerUser) bool { return taken.has("id", f.ID) }),
	}
	var err error
	if fresh.clients, err = r.newClients(ctx, tx, clients, taken, summary); err != nil {
		return nil, err
	}
	for _, u := range fresh.users {
		users = append(users, u.User)
	}
	for _, c := range fresh.clients {
		clients = append(clients, c.Client)
	}
	fresh.checkApps(cfg, users, clients)
	r.refuseLostSettings(summary.KeptUsers, fresh.clients)
	if err := cmp.Or(r.refusal(), checkEmails(users, cfg)); err != nil {
		return nil, err
	}
	return fresh, nil
}

// CheckAlone is what Import will find wrong in a database that does not exist yet.
func (r *Records) CheckAlone(ctx context.Context, cfg *config.Config) error {
	empty, err := store.OpenMemory(ctx)
	if err != nil {
		return err
	}
	defer empty.Close()
	_, err = r.withoutExisting(ctx, cfg, empty, &Summary{})
	return err
}

// checkApps notes the problems of the users' settings, given all users and clients that there would be.
func (r *Records) checkApps(cfg *config.Config, users []account.User, clients []account.Client) {
	byUsername := map[string]account.Problems{}
	for _, u := range r.users {
		byUsername[u.Username] = u.problems
		for field, problem := range u.Apps.CheckAgainst(clients) {
			u.problems.Add(field, problem)
		}
	}
	for _, i := range account.Impersonations(users, cfg.EmailDomain) {
		if problems, isNew := byUsername[i.User.Username]; isNew {
			problems.Add(account.AppField(i.ClientID, "claims"), i.Problem())
		} else if problems, isNew := byUsername[i.Other.Username]; isNew {
			problems.Add("username", i.Problem())
		}
	}
}

// refuseLostSettings keeps a new client from opening to someone whom the file blocks, but whose record
// is left as it is.
func (r *Records) refuseLostSettings(keptUsers []string, newClients []client) {
	for _, u := range r.users {
		for _, c := range newClients {
			if _, set := u.Apps[c.ClientID]; set && slices.Contains(keptUsers, u.Username) {
				u.problems.Add("apps."+c.ClientID, "An import never changes a user who is there, so this would be lost. "+
					"Take it out of the file, and set it in the editor.")
			}
		}
	}
}

func (r *Records) newUsers(
	stored []account.User, former []store.FormerUser, taken owners, summary *Summary,
) (fresh []user) {
	for _, u := range r.users {
		i := slices.IndexFunc(stored, func(s account.User) bool { return strings.EqualFold(s.Username, u.Username) })
		switch {
		case slices.ContainsFunc(former, func(f store.FormerUser) bool { return f.ID == u.ID }):
			summary.Notes = append(summary.Notes, u.where+": this user was deleted, and stays deleted.")
		case i < 0:
			taken.claim(u.origin, u.keys())
			fresh = append(fresh, u)
		case u.ID != "" && u.ID != stored[i].ID, u.hasNumber && u.Number != stored[i].Number:
			u.problems.Add("username", fmt.Sprintf("Latchkey has a user %q with another id or number.", stored[i].Username))
		default:
			summary.KeptUsers = append(summary.KeptUsers, u.Username)
		}
	}
	return fresh
}

func (r *Records) newClients(
	ctx context.Context, tx *store.Store, stored []account.Client, taken owners, summary *Summary,
) (fresh []client, err error) {
	for _, c := range r.clients {
		// Only the activity log remembers a deleted client.
		var traces []store.Event
		if c.ID != "" && !taken.has("id", c.ID) {
			if traces, err = tx.Events(ctx, store.EventFilter{ClientID: c.ID, Limit: 1}); err != nil {
				return nil, err
			}
		}
		i := slices.IndexFunc(stored, func(s account.Client) bool { return s.ClientID == c.ClientID })
		switch {
		case len(traces) > 0:
			summary.Notes = append(summary.Notes, c.where+": this client was deleted, and stays deleted.")
		case i < 0:
			taken.claim(c.origin, clientKeys(&c.Client))
			fresh = append(fresh, c)
		case c.ID != "" && c.ID != stored[i].ID:
			c.problems.Add("clientId", "Latchkey has a client of that name with another id.")
		default:
			summary.KeptClients = append(summary.KeptClients, c.ClientID)
		}
	}
	return fresh, nil
}
