package store

import (
	"context"
	"time"
)

// SignInRequest is a browser that waits for another device's approval.
type SignInRequest struct {
	ID       string
	CodeHash []byte
	// Browser is as in Session.
	Browser    string
	ClientName string
	UserAgent  string
	// Address is shortened, and empty if a proxy hides it. Network is a fingerprint.
	Address string
	Network string
	// SignedInAfter is zero if a sign-in of any age may approve it.
	SignedInAfter time.Time
	Answered      bool
	ExpiresAt     time.Time
}

var selectSignInRequest = `SELECT ` + selectAll[SignInRequest]("r", "") + ` FROM lk_signin_requests r `

// CreateSignInRequest fails with a TakenError if the code is in use.
func (s *Store) CreateSignInRequest(ctx context.Context, r *SignInRequest) error {
	return s.insert(ctx, insertInto[SignInRequest]("lk_signin_requests"), r)
}

// RequestCounts are of those that have not expired.
type RequestCounts struct{ Total, InNetwork int64 }

// CountSignInRequests counts all, and those from one network.
func (s *Store) CountSignInRequests(ctx context.Context, network string, now time.Time) (*RequestCounts, error) {
	return one[RequestCounts](ctx, s, `
		SELECT count(*) AS total, count(*) FILTER (WHERE network = $1) AS in_network
		FROM lk_signin_requests WHERE expires_at > $2`, network, now)
}

// SignInRequest finds an unexpired one.
func (s *Store) SignInRequest(ctx context.Context, id string, now time.Time) (*SignInRequest, error) {
	return one[SignInRequest](ctx, s, selectSignInRequest+`WHERE id = $1 AND expires_at > $2`, id, now)
}

// UnansweredSignInRequest finds an unexpired one by its code.
func (s *Store) UnansweredSignInRequest(ctx context.Context, codeHash []byte, now time.Time) (*SignInRequest, error) {
	return one[SignInRequest](ctx, s,
		selectSignInRequest+`WHERE code_hash = $1 AND NOT answered AND expires_at > $2`, codeHash, now)
}

// AnswerSignInRequest approves it by a session, with which the approval ends, or denies it given none.
// Any answer but the first gets ErrAlreadyUsed.
func (s *Store) AnswerSignInRequest(ctx context.Context, id string, by *Session) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.runOrFail(ctx, ErrAlreadyUsed,
			`UPDATE lk_signin_requests SET answered = TRUE WHERE id = $1 AND NOT answered`, id)
		if err != nil || by == nil {
			return err
		}
		return tx.run(ctx, `INSERT INTO lk_approvals (request_id, session_id, user_id, user_epoch) VALUES ($1, $2, $3, $4)`,
			id, by.ID, by.UserID, by.UserEpoch)
	})
}

// Approver finds the unexpired session that has approved a request.
func (s *Store) Approver(ctx context.Context, requestID string, now time.Time) (*SignedIn, error) {
	return one[SignedIn](ctx, s, `
		SELECT `+signedInColumns+`
		FROM lk_approvals a JOIN lk_sessions s ON s.id = a.session_id JOIN lk_users u ON u.id = s.user_id
		WHERE a.request_id = $1 AND s.expires_at > $2`, requestID, now)
}

// UseApproval succeeds for one caller, while the approval stands. All others get ErrAlreadyUsed.
func (s *Store) UseApproval(ctx context.Context, requestID string) error {
	return s.runOrFail(ctx, ErrAlreadyUsed,
		`DELETE FROM lk_signin_requests WHERE id = (SELECT request_id FROM lk_approvals WHERE request_id = $1)`, requestID)
}
