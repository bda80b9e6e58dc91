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

var (
	selectDeviceCode = `
		SELECT ` + grantColumns + `, ` + selectAll[DeviceCode]("d", "") + `
		FROM lk_device_codes d LEFT JOIN lk_grants g ON g.id = d.grant_id LEFT JOIN lk_users u ON u.id = g.user_id `
	insertDeviceCode = insertInto[DeviceCode]("lk_device_codes")
)

// CreateDeviceCode fails with a TakenError if the user code is in use.
func (s *Store) CreateDeviceCode(ctx context.Context, d *DeviceCode) error {
	return s.insert(ctx, insertDeviceCode, d)
}

// CountDeviceCodes counts all of a client's, and those from one network.
func (s *Store) CountDeviceCodes(ctx context.Context, clientID, network string, now time.Time) (*RequestCounts, error) {
	return one[RequestCounts](ctx, s, `
		SELECT count(*) AS total, count(*) FILTER (WHERE network = $2) AS in_network
		FROM lk_device_codes WHERE client_id = $1 AND expires_at > $3`, clientID, network, now)
}

// DeviceCode finds a code by the half that the device keeps.
func (s *Store) DeviceCode(ctx context.Context, hash []byte) (*DeviceCode, error) {
	return one[DeviceCode](ctx, s, selectDeviceCode+`WHERE d.hash = $1`, hash)
}

// UnansweredDeviceCode finds an unexpired code by the half that the user types.
func (s *Store) UnansweredDeviceCode(ctx context.Context, userCodeHash []byte, now time.Time) (*DeviceCode, error) {
	return one[DeviceCode](ctx, s,
		selectDeviceCode+`WHERE d.user_code_hash = $1 AND d.grant_id IS NULL AND NOT d.denied AND d.expires_at > $2`,
		userCodeHash, now)
}

// AnswerDeviceCode approves the code with a grant, or denies it given none.
// Any answer but the first gets ErrAlreadyUsed.
func (s *Store) AnswerDeviceCode(ctx context.Context, hash []byte, grantID string) error {
	return s.runOrFail(ctx, ErrAlreadyUsed, `
		UPDATE lk_device_codes SET grant_id = nullif($2, ''), denied = $3
		WHERE hash = $1 AND grant_id IS NULL AND NOT denied`, hash, grantID, grantID == "")
}

// UseDeviceCode succeeds for one caller; all others get ErrAlreadyUsed.
func (s *Store) UseDeviceCode(ctx context.Context, hash []byte) error {
	return s.runOrFail(ctx, ErrAlreadyUsed, `DELETE FROM lk_device_codes WHERE hash = $1`, hash)
}
