package store

import (
	"context"
	"strings"
	"time"

	"latchkey/backend/internal/account"
)

// userRow has a column that is only written.
type userRow struct {
	account.User
	UsernameLower string
}

var (
	selectUsers = `SELECT ` + userColumns("") + ` FROM lk_users u `
	insertUser  = insertInto[userRow]("lk_users")
	updateUser  = `
		UPDATE lk_users SET ` + setEditable[account.User]() + `, updated_at = :updated_at, version = version + 1
		WHERE id = :id AND version = :version`
)

// userColumns reads lk_users u into the record at a path.
func userColumns(into string) string {
	return selectAll[account.User]("u", into) + timeZoneColumn(into)
}

// User finds a user by ID.
func (s *Store) User(ctx context.Context, id string) (*account.User, error) {
	return one[account.User](ctx, s, selectUsers+`WHERE u.id = $1`, id)
}

// UserByName finds a user by username, whatever its case.
func (s *Store) UserByName(ctx context.Context, username string) (*account.User, error) {
	return one[account.User](ctx, s, selectUsers+`WHERE u.username_lower = $1`, strings.ToLower(username))
}

// Users lists all users by number.
func (s *Store) Users(ctx context.Context) ([]account.User, error) {
	return all[account.User](ctx, s, selectUsers+`ORDER BY u.number`)
}

// UsersInPages hands all users to take, some hundred at a time, so that they need not all be in memory at once.
func (s *Store) UsersInPages(ctx context.Context, take func([]account.User) error) error {
	const pageSize = 250
	for from := int64(0); ; {
		page, err := all[account.User](ctx, s, selectUsers+`WHERE u.number >= $1 ORDER BY u.number LIMIT $2`, from, pageSize)
		if err != nil || len(page) == 0 {
			return err
		}
		from = page[len(page)-1].Number + 1
		if err := take(page); err != nil {
			return err
		}
	}
}

// Admins lists the users who hold user.admin, active or not, by number.
func (s *Store) Admins(ctx context.Context) ([]account.User, error) {
	return all[account.User](ctx, s, selectUsers+`WHERE `+listHolds("u.role", "$1")+` ORDER BY u.number`,
		account.ScopeUserAdmin)
}

// CreateUser stores a checked user, or fails with a TakenError.
func (s *Store) CreateUser(ctx context.Context, u *account.User) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.insert(ctx, insertUser, userRow{*u, strings.ToLower(u.Username)})
		if err != nil {
			return err
		}
		return tx.run(ctx, `INSERT INTO lk_user_epochs (user_id, epoch, began_at) VALUES ($1, $2, 0)`, u.ID, u.Epoch)
	})
}

// UpdateUser saves the fields that an admin may edit and raises the stored version. It fails with
// ErrStale unless that version was still u.Version.
// What the edit takes away is ended, so that no later one revives it.
func (s *Store) UpdateUser(ctx context.Context, u *account.User) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		before, err := tx.userBeforeEdit(ctx, u.ID, u.UpdatedAt)
		if err != nil {
			return err
		}
		if err := tx.runNamed(ctx, ErrStale, updateUser, u); err != nil {
			return err
		}
		return tx.endAfterUserEdit(ctx, before, u.UpdatedAt)
	})
}

// AppSettingsEdit is a user, as they are stored now, with the checked settings that they are to have at some client.
type AppSettingsEdit struct {
	User     account.User
	Settings account.AppSettings
}

// SetAppSettings saves users' settings at one client, and ends what that takes away. Their versions stay.
// Read the users in the same Exclusive transaction, or another edit of their settings may be lost.
func (s *Store) SetAppSettings(ctx context.Context, clientID string, now time.Time, edits ...AppSettingsEdit) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.EndOverdue(ctx, now); err != nil { // as in userBeforeEdit
			return err
		}
		c, err := tx.Client(ctx, clientID)
		if err != nil {
			return err
		}
		zone, err := tx.TimeZone(ctx) // a user who has no settings yet is read without it
		if err != nil {
			return err
		}
		var saved rowSet
		var changes accessChanges
		for _, edit := range edits {
			u := edit.User
			u.TimeZone = zone
			was := accessOf(&u, c, now)
			u.Apps = u.Apps.With(c.ClientID, edit.Settings)
			changes.note(was, &u, c, now)
			text, err := jsonApps(u.Apps).text()
			if err != nil {
				return err
			}
			saved.add(u.ID, text)
		}
		err = tx.run(ctx, `
			UPDATE lk_users AS u SET apps = value ->> 1, updated_at = $2 FROM json_each($1) WHERE u.id = value ->> 0`,
			saved, now)
		if err != nil {
			return err
		}
		return tx.applyAccessChanges(ctx, changes, now)
	})
}

// userBeforeEdit first ends what is overdue, as the edit may extend a time that ran out just now.
func (s *Store) userBeforeEdit(ctx context.Context, id string, now time.Time) (*account.User, error) {
	if err := s.EndOverdue(ctx, now); err != nil {
		return nil, err
	}
	return s.User(ctx, id)
}

// forgetApp removes every user's settings at a client, so that none passes to a new one with its clientId.
func (s *Store) forgetApp(ctx context.Context, clientID string) error {
	users, err := all[account.User](ctx, s, selectUsers+`WHERE u.apps <> ''`)
	if err != nil {
		return err
	}
	for _, u := range users {
		if _, set := u.Apps[clientID]; set {
			err := s.run(ctx, `UPDATE lk_users SET apps = $2 WHERE id = $1`, u.ID, u.Apps.With(clientID, account.AppSettings{}))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// SetPassword replaces the user's password; an empty hash removes it.
func (s *Store) SetPassword(ctx context.Context, userID, hash string, now time.Time) error {
	return s.runOrFail(ctx, ErrNotFound,
		`UPDATE lk_users SET password_hash = $2, updated_at = $3 WHERE id = $1`, userID, hash, now)
}

// SetLastLogin notes when the user last proved who they are.
func (s *Store) SetLastLogin(ctx context.Context, userID string, at time.Time) error {
	return s.run(ctx, `UPDATE lk_users SET last_login = $2 WHERE id = $1`, userID, at)
}

// DeleteUser removes the user with all that is theirs, and remembers who they were.
func (s *Store) DeleteUser(ctx context.Context, u *account.User, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.ShutOut(ctx, u.ID, now); err != nil {
			return err
		}
		if err := tx.runOrFail(ctx, ErrNotFound, `DELETE FROM lk_users WHERE id = $1`, u.ID); err != nil {
			return err
		}
		return tx.AddFormerUser(ctx, FormerUser{
			ID: u.ID, Number: u.Number, Username: u.Username, Aliases: u.Aliases(), DeletedAt: now,
		})
	})
}
