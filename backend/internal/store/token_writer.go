package store

import (
	"context"
	"errors"
	"sync"
)

// maxBatch also bounds the prepared statements, of which each batch size has one.
const maxBatch = 32

// tokenWriter commits waiting access tokens together: a commit costs a flush to
// disk, however many rows it has. It adds no delay; a batch is whatever arrived
// while the last one was being written.
type tokenWriter struct {
	store *Store

	mu      sync.Mutex
	waiting []waitingToken
	writing bool
}

type waitingToken struct {
	token *AccessToken
	done  chan error
}

func (w *tokenWriter) write(ctx context.Context, token *AccessToken) error {
	done := make(chan error, 1)
	w.mu.Lock()
	w.waiting = append(w.waiting, waitingToken{token, done})
	if !w.writing {
		w.writing = true
		go w.drain(context.WithoutCancel(ctx))
	}
	w.mu.Unlock()
	return <-done
}

func (w *tokenWriter) drain(ctx context.Context) {
	for {
		w.mu.Lock()
		batch := w.waiting[:min(len(w.waiting), maxBatch)]
		w.waiting = w.waiting[len(batch):]
		w.writing = len(batch) > 0
		w.mu.Unlock()
		if len(batch) == 0 {
			return
		}
		w.commit(ctx, batch)
	}
}

func (w *tokenWriter) commit(ctx context.Context, batch []waitingToken) {
	tokens := make([]*AccessToken, len(batch))
	for i, item := range batch {
		tokens[i] = item.token
	}
	err := w.store.insertAccessTokens(ctx, tokens)
	for i, item := range batch {
		if err != nil && len(batch) > 1 && !errors.Is(err, ErrUnavailable) {
			// One token's fault, such as a client deleted just now, must not fail the others.
			item.done <- w.store.insertAccessTokens(ctx, tokens[i:i+1])
		} else {
			item.done <- err
		}
	}
}
