package store

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
)

// AccessToken is the record of an issued JWT.
type AccessToken struct {
	Hash     []byte
	ID       string
	ClientID string // the record's ID
	// ClientEpoch is the client's when it asked.
	ClientEpoch int64
	GrantID     string // empty for a client's own token
	GrantType   string
	Scope       []string
	Audience    string // empty for the issuer
	IssuedAt    time.Time
	ExpiresAt   time.Time
}

// TokenWithHolder is an access token with those who hold it. Of the client and the
// user it has only what names them and what decides whether it still counts.
type TokenWithHolder struct {
	AccessToken
	Client   account.Client
	User     account.User // zero for a client's own token
	AuthTime time.Time
}

var (
	tokenWithHolderColumns = `t.id, t.grant_type, t.scope, t.audience, t.issued_at, t.expires_at, g.auth_time, ` +
		selectSome("h", "client.", slices.Concat(clientAccessColumns, []string{"id", "name"})...) + `, ` +
		selectSome("u", "user.", slices.Concat(userAccessColumns, []string{"id", "number", "name", "username"})...) +
		timeZoneColumn("user.")

	// These are all that account.Deny and the scope rules read. The busiest queries select no more than they need.
	clientAccessColumns = []string{
		"client_id", "public", "allowed_scope", "required_role", "chosen_users_only", "disabled",
	}
	userAccessColumns = []string{"role", "login_disabled", "expires_at", "apps", "chosen_apps_only", "hours"}
)

const tokenWithHolderJoins = `
	LEFT JOIN lk_clients h ON h.id = t.client_id
	LEFT JOIN lk_grants g ON g.id = t.grant_id
	LEFT JOIN lk_users u ON u.id = g.user_id`

// liveTokensOfEpoch counts the access tokens that hang from the row e of lk_client_epochs and expire after $1.
// The only index that has their expiry begins with their client, so tokens are counted and pruned client by client.
const liveTokensOfEpoch = `
	SELECT count(*) FROM lk_access_tokens WHERE client_id = e.client_id AND client_epoch = e.epoch AND expires_at > $1`

var selectTokenWithHolder = `
	SELECT ` + tokenWithHolderColumns + `, ` + selectSome("h", "client.", "levels", "level_claim") + `
	FROM lk_access_tokens t` + tokenWithHolderJoins + ` WHERE t.hash = $1`

// TokenWithHolder finds an access token, expired or not.
func (s *Store) TokenWithHolder(ctx context.Context, hash []byte) (*TokenWithHolder, error) {
	return one[TokenWithHolder](ctx, s, selectTokenWithHolder, hash)
}

// CreateAccessToken returns once the token is durable. Outside a transaction it
// shares a commit with the other tokens that are waiting.
func (s *Store) CreateAccessToken(ctx context.Context, t *AccessToken) error {
	if s.tx == nil {
		return s.tokens.do(ctx, t)
	}
	return s.insertAccessTokens(ctx, []*AccessToken{t})
}

func (s *Store) commitAccessTokens(ctx context.Context, batch []*AccessToken) []error {
	err := s.insertAccessTokens(ctx, batch)
	errs := slices.Repeat([]error{err}, len(batch))
	if err != nil && len(batch) > 1 && !errors.Is(err, ErrUnavailable) {
		// One token's fault, such as a client deleted just now, must not fail the others.
		for i := range batch {
			errs[i] = s.insertAccessTokens(ctx, batch[i:i+1])
		}
	}
	return errs
}

func (s *Store) insertAccessTokens(ctx context.Context, tokens []*AccessToken) error {
	args := make([]any, 0, 10*len(tokens))
	for _, t := range tokens {
		args = append(args, t.Hash, t.ID, t.ClientID, t.ClientEpoch, t.GrantID, t.GrantType,
			t.Scope, t.Audience, t.IssuedAt, t.ExpiresAt)
	}
	rows := strings.Repeat(`, (?, ?, ?, ?, nullif(?, ''), ?, ?, ?, ?, ?)`, len(tokens))[1:]
	return s.run(ctx, s.write.Rebind(`
		INSERT INTO lk_access_tokens
			(hash, id, client_id, client_epoch, grant_id, grant_type, scope, audience, issued_at, expires_at)
		VALUES`+rows), args...)
}

// MostTokensSince has, by the ID of each client's record, the most tokens that one holder has fetched after a time.
// A holder is a grant, or the client itself.
func (s *Store) MostTokensSince(ctx context.Context, since time.Time) (map[string]int64, error) {
	type row struct {
		ClientID string
		Count    int64
	}
	counts := map[string]int64{}
	err := each(ctx, s, `
		SELECT client_id, (`+liveTokensOfEpoch+` AND issued_at > $1 GROUP BY grant_id ORDER BY 1 DESC LIMIT 1) AS count
		FROM lk_client_epochs e`, []any{since}, func(r row) { counts[r.ClientID] = r.Count })
	return counts, err
}

// DeleteAccessToken revokes one access token.
func (s *Store) DeleteAccessToken(ctx context.Context, hash []byte) error {
	return s.run(ctx, `DELETE FROM lk_access_tokens WHERE hash = $1`, hash)
}

func (s *Store) pruneAccessTokens(ctx context.Context, now time.Time) error {
	epochs, err := all[struct {
		ClientID string
		Epoch    int64
	}](ctx, s, `SELECT client_id, epoch FROM lk_client_epochs`)
	if err != nil {
		return err
	}
	for _, e := range epochs {
		err := s.deleteInBatches(ctx, `
			DELETE FROM lk_access_tokens WHERE hash IN (
				SELECT hash FROM lk_access_tokens WHERE expires_at <= $2 AND client_id = $3 AND client_epoch = $4 LIMIT $1)`,
			now, e.ClientID, e.Epoch)
		if err != nil {
			return err
		}
	}
	return nil
}
