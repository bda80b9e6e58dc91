package oauth

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// asClient authenticates the caller, runs the endpoint for it and logs a refusal of either.
func asClient[T any](ctx context.Context, s *Server, r Request, endpoint func(*account.Client) (T, error)) (T, error) {
	var none T
	for range 3 {
		client, err := s.authenticate(ctx, r, s.db.LookUpCaller)
		if err != nil {
			return none, err
		}
		answer, err := endpoint(client)
		if err == nil {
			return answer, nil
		}
		// If the client's epoch ended during the request, its credentials may well be good in the next one.
		if !errors.Is(err, store.ErrEnded) {
			return none, s.LogRefusal(err, client, r.Address)
		}
	}
	return none, NewError("temporarily_unavailable", "the client is being changed; try again").
		WithStatus(http.StatusServiceUnavailable)
}

// authenticate returns the client whose credentials the request holds, or logs why there is none.
func (s *Server) authenticate(
	ctx context.Context, r Request, find func(context.Context, string) (*account.Client, error),
) (*account.Client, error) {
	sent, err := readCredentials(r.Authorization, r.Params)
	if err == nil && sent.clientID == "" {
		err = invalidClient("send the client by Basic, or as client_id and client_secret in the body")
	}
	if err != nil {
		return nil, s.LogRefusal(err, nil, r.Address)
	}
	client, err := find(ctx, sent.clientID)
	for _, reading := range sent.otherReadings() {
		if errors.Is(err, store.ErrNotFound) {
			if client, err = find(ctx, reading.clientID); err == nil {
				sent = reading
			}
		}
	}
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	if err := s.verify(ctx, r, sent, client); err != nil {
		return nil, s.LogRefusal(err, client, r.Address)
	}
	return client, nil
}

// verify checks the credentials against the client that they name, which is nil if there is none.
func (s *Server) verify(ctx context.Context, r Request, sent credentials, client *account.Client) error {
	limitKey := "" // all unknown clients share one count
	if client != nil {
		limitKey = client.ID
	}
	if r.Origin != "" { // or any page that a relative opens could use up the guesses of the home's address
		limitKey += " from a page"
	}
	if err := s.limiter.CheckSecretLimit(limitKey, r.Address); err != nil {
		s.log.Refused(activity.Event{
			What: activity.Throttled, Client: client, Address: r.Address, Detail: map[string]any{"guesses": "secret"},
		})
		return err
	}
	err := s.checkSecret(ctx, sent, client)
	_, refused := errors.AsType[*Error](err)
	guessedSecret := len(sent.secrets) > 0 && (client == nil || !client.Public)
	if refused && guessedSecret {
		guess := fmt.Sprintf("%q %q", sent.clientID, sent.secrets)
		if err := s.limiter.CountWrongSecret(ctx, limitKey, r.Address, guess); err != nil {
			return err
		}
	}
	if err == nil && client.ClientDisabled {
		return invalidClient(denials[account.DeniedClientOff]).Because(string(account.DeniedClientOff))
	}
	return err
}

func (s *Server) checkSecret(ctx context.Context, sent credentials, client *account.Client) error {
	const wrong = "the client is unknown, or its secret is missing or wrong"
	switch {
	case client == nil:
		if len(sent.secrets) > 0 {
			if swapped, err := s.db.ClientByClientID(ctx, activity.Excerpt(sent.secrets[0])); err == nil {
				return invalidClient(wrong).Because(activity.UnknownClient, "sent", "the secret of "+swapped.ClientID)
			}
		}
		return s.unknownClient(ctx, invalidClient(wrong), sent.clientID)
	case client.Public && len(sent.secrets) > 0:
		return invalidClient("the client is public, and must not send a secret").Because(activity.UnexpectedSecret)
	case client.Public:
		return nil
	case len(sent.secrets) == 0:
		return invalidClient(wrong).Because(activity.MissingSecret)
	case len(client.SealedSecret) == 0:
		return invalidClient(wrong).Because(activity.NoStoredSecret)
	}
	stored, err := s.box.OpenClientSecret(client.ID, client.SealedSecret)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(sent.secrets, func(reading string) bool { return secret.Equal(reading, stored) }) {
		return invalidClient(wrong).Because(activity.WrongSecret)
	}
	return nil
}

// unknownClient logs the name that was sent, unless it may be a secret in the wrong field.
func (s *Server) unknownClient(ctx context.Context, e *Error, sent string) error {
	clients, err := s.db.Clients(ctx)
	if err != nil {
		return err
	}
	shown := sent
	if len(sent) > 32 {
		shown = sent[:8] + "…"
	}
	for _, client := range clients { // to the end, as the time of the answer must not confirm a guess
		stored, err := s.box.OpenClientSecret(client.ID, client.SealedSecret)
		if err == nil && revealsSecret(sent, stored) {
			shown = "the secret of " + client.ClientID
		}
	}
	return e.Because(activity.UnknownClient, "sent", shown)
}

// revealsSecret also finds a secret that was cut short, mistyped, or pasted with something around it.
func revealsSecret(sent, stored string) bool {
	run := min(8, len(stored)/2+1)
	parts := map[string]bool{}
	for i := 0; i+run <= len(stored); i++ {
		parts[stored[i:i+run]] = true
	}
	found := false
	for i := 0; i+run <= min(len(sent), 64); i++ {
		found = parts[sent[i:i+run]] || found
	}
	return found
}
