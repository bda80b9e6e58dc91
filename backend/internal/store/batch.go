package store

import (
	"context"
	"runtime"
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

	mu sync.Mutex
	// waiting is in the order of arrival. The first of them runs the batch, for itself and those behind it.
	waiting []*waiter[T]
}

type waiter[T any] struct {
	item T
	err  error
	// turn gets false once err is set, or true when it is this one's turn to run a batch.
	turn chan bool
}

func (b *batcher[T]) do(ctx context.Context, item T) error {
	w := &waiter[T]{item: item, turn: make(chan bool, 1)}
	b.mu.Lock()
	b.waiting = append(b.waiting, w)
	isFirst := len(b.waiting) == 1
	b.mu.Unlock()
	if isFirst || <-w.turn {
		b.lead(context.WithoutCancel(ctx))
	}
	return w.err
}

func (b *batcher[T]) lead(ctx context.Context) {
	runtime.Gosched() // lets the requests that have arrived already join
	b.mu.Lock()
	batch := b.waiting[:min(len(b.waiting), maxBatch)]
	b.mu.Unlock()
	items := make([]T, len(batch))
	for i, w := range batch {
		items[i], w.err = w.item, ErrUnavailable // which stays if run panics
	}
	defer b.release(batch)
	for i, err := range b.run(ctx, items) {
		batch[i].err = err
	}
}

func (b *batcher[T]) release(batch []*waiter[T]) {
	for _, w := range batch[1:] {
		w.turn <- false
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.waiting = b.waiting[len(batch):]; len(b.waiting) > 0 {
		b.waiting[0].turn <- true
	}
}
