package store

import (
	"context"
	"sync"
)

// maxBatch also bounds the prepared statements, of which each batch size has one.
const maxBatch = 32

// batcher lets the callers who are waiting share one statement, whose cost is
// mostly its round trip or its flush to disk. It adds no delay: a batch is whatever
// arrived while the last one ran. Nor is an answer ever stale, as each caller's
// statement starts after they asked.
type batcher[T any] struct {
	// run returns an error, or nil, for each item.
	run func(ctx context.Context, items []T) []error

	mu      sync.Mutex
	items   []T
	done    []chan error
	running bool
}

func (b *batcher[T]) do(ctx context.Context, item T) error {
	done := make(chan error, 1)
	b.mu.Lock()
	b.items, b.done = append(b.items, item), append(b.done, done)
	if !b.running {
		b.running = true
		go b.drain(context.WithoutCancel(ctx))
	}
	b.mu.Unlock()
	return <-done
}

func (b *batcher[T]) drain(ctx context.Context) {
	for {
		b.mu.Lock()
		n := min(len(b.items), maxBatch)
		items, done := b.items[:n], b.done[:n]
		b.items, b.done, b.running = b.items[n:], b.done[n:], n > 0
		b.mu.Unlock()
		if n == 0 {
			return
		}
		for i, err := range b.run(ctx, items) {
			done[i] <- err
		}
	}
}
