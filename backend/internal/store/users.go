package store

import (
	"context"
	"strings"
	"time"

	"latchkey/backend/internal/account"
)

const userColumns = `u.id, u.number, u.name, u.username, u.password_hash, u.role, u.login_disabled,
	u.expires_at, u.last_login, u.created_at, u.updated_at, u.version, u.epoch`

func userFields(u *account.User) []any {
	return []any{
		&u.ID, &u.Number, &u.Name, &u.Username, &u.PasswordHash, &u.Role, &u.LoginDisabled,
		&u.ExpiresAt, &u.LastLogin, &u.CreatedAt, &u.UpdatedAt, &u.Version, &u.Epoch,
	}
}

// User finds a user by ID.
func (s *Store) User(ctx context.Context, id string) (*account.User, error) {
	return one(ctx, s, userFields, `SELECT `+userColumns+` FROM lk_users u WHERE u.id = $1`, id)
}

// UserByName finds a user by username, whatever its case.
func (s *Store) UserByName(ctx context.Context, username string) (*account.User, error) {
	return one(ctx, s, userFields,
		`SELECT `+userColumns+` FROM lk_users u WHERE u.username_lower = $1`, strings.ToLower(username))
}

// Users lists all users by number.
func (s *Store) Users(ctx context.Context) ([]account.User, error) {
	return all(ctx, s, userFields, `SELECT `+userColumns+` FROM lk_users u ORDER BY u.number`)
}

// Admins lists the users who hold user.admin, active or not, by number.
func (s *Store) Admins(ctx context.Context) ([]account.User, error) {
	return all(ctx, s, userFields,
		`SELECT `+userColumns+` FROM lk_users u WHERE `+listHolds("u.role", "$1")+` ORDER BY u.number`, account.ScopeUserAdmin)
}

// CreateUser stores a checked user, or fails with a TakenError.
func (s *Store) CreateUser(ctx context.Context, u *account.User) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.run(ctx, `
			INSERT INTO lk_users (id, number, name, username, username_lower, password_hash, role, login_disabled,
				expires_at, last_login, created_at, updated_at, version, epoch)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)`,
			u.ID, u.Number, u.Name, u.Username, strings.ToLower(u.Username), u.PasswordHash, u.Role, u.LoginDisabled,
			u.ExpiresAt, u.LastLogin, u.CreatedAt, u.UpdatedAt, u.Version, u.Epoch)
		if err != nil {
			return err
		}
		return tx.run(ctx, `INSERT INTO lk_user_epochs (user_id, epoch, began_at) VALUES ($1, $2, 0)`, u.ID, u.Epoch)
	})
}

// UpdateUser saves the fields that an admin may edit and raises the stored version. It fails with
// ErrNotFound unless that version was still u.Version. What the edit takes away is ended, so that no later one revives it.
func (s *Store) UpdateUser(ctx context.Context, u *account.User) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.EndExpiredUsers(ctx, u.UpdatedAt); err != nil { // this edit may extend a time that ran out just now
			return err
		}
		before, err := tx.User(ctx, u.ID)
		if err != nil {
			return err
		}
		err = tx.change(ctx, `
			UPDATE lk_users
			SET name = $3, role = $4, login_disabled = $5, expires_at = $6, updated_at = $7, version = version + 1
			WHERE id = $1 AND version = $2`,
			u.ID, u.Version, u.Name, u.Role, u.LoginDisabled, u.ExpiresAt, u.UpdatedAt)
		if err != nil {
			return err
		}
		return tx.endAfterUserEdit(ctx, before, u)
	})
}

// SetPassword replaces the user's password; an empty hash removes it.
func (s *Store) SetPassword(ctx context.Context, userID, hash string, now time.Time) error {
	return s.change(ctx, `UPDATE lk_users SET password_hash = $2, updated_at = $3 WHERE id = $1`, userID, hash, now)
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
		if err := tx.change(ctx, `DELETE FROM lk_users WHERE id = $1`, u.ID); err != nil {
			return err
		}
		return tx.AddFormerUser(ctx, FormerUser{ID: u.ID, Number: u.Number, Username: u.Username, DeletedAt: now})
	})
}
