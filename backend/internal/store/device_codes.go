package store

import (
	"context"
	"time"
)

// DeviceCode is a device that waits for a user's answer.
type DeviceCode struct {
	Hash         []byte
	UserCodeHash []byte
	ClientID     string // the record's ID
	// ClientEpoch is the client's when it asked.
	ClientEpoch int64
	Scope       []string
	// Audience is the protected site that the device named, or empty.
	Audience string
	// Network is a fingerprint of the address that asked.
	Network   string
	Grant     Grant // zero until a user approves
	Denied    bool
	ExpiresAt time.Time
}

const selectDeviceCode = `
	SELECT ` + grantColumns + `, d.hash, d.user_code_hash, d.client_id, d.client_epoch,
		d.scope, d.audience, d.network, d.denied, d.expires_at
	FROM lk_device_codes d LEFT JOIN lk_grants g ON g.id = d.grant_id LEFT JOIN lk_users u ON u.id = g.user_id `

func deviceCodeFields(d *DeviceCode) []any {
	return append(grantFields(&d.Grant), &d.Hash, &d.UserCodeHash, &d.ClientID, &d.ClientEpoch,
		&d.Scope, &d.Audience, &d.Network, &d.Denied, &d.ExpiresAt)
}

// CreateDeviceCode fails with a TakenError if the user code is in use.
func (s *Store) CreateDeviceCode(ctx context.Context, d *DeviceCode) error {
	return s.run(ctx, `
		INSERT INTO lk_device_codes (hash, user_code_hash, client_id, client_epoch, scope, audience, network, denied, expires_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7, FALSE, $8)`,
		d.Hash, d.UserCodeHash, d.ClientID, d.ClientEpoch, d.Scope, d.Audience, d.Network, d.ExpiresAt)
}

// WaitingDevices counts a client's unexpired codes: those that one network holds or, given none, all.
func (s *Store) WaitingDevices(ctx context.Context, clientID, network string, now time.Time) (int64, error) {
	return s.count(ctx, `SELECT count(*) FROM lk_device_codes WHERE client_id = $1 AND $2 IN ('', network) AND expires_at > $3`,
		clientID, network, now)
}

// DeviceCode finds a code by the half that the device keeps.
func (s *Store) DeviceCode(ctx context.Context, hash []byte) (*DeviceCode, error) {
	return one(ctx, s, deviceCodeFields, selectDeviceCode+`WHERE d.hash = $1`, hash)
}

// UnansweredDeviceCode finds an unexpired code by the half that the user types.
func (s *Store) UnansweredDeviceCode(ctx context.Context, userCodeHash []byte, now time.Time) (*DeviceCode, error) {
	return one(ctx, s, deviceCodeFields,
		selectDeviceCode+`WHERE d.user_code_hash = $1 AND d.grant_id IS NULL AND NOT d.denied AND d.expires_at > $2`,
		userCodeHash, now)
}

// AnswerDeviceCode approves the code with a grant, or denies it given none. Only the first answer succeeds.
func (s *Store) AnswerDeviceCode(ctx context.Context, hash []byte, grantID string) error {
	return s.change(ctx, `
		UPDATE lk_device_codes SET grant_id = nullif($2, ''), denied = $3
		WHERE hash = $1 AND grant_id IS NULL AND NOT denied`, hash, grantID, grantID == "")
}

// UseDeviceCode succeeds for one caller; all others get ErrNotFound.
func (s *Store) UseDeviceCode(ctx context.Context, hash []byte) error {
	return s.change(ctx, `DELETE FROM lk_device_codes WHERE hash = $1`, hash)
}
