package throttle

import (
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFloodOfStrangersLeavesTheFamilyAPlaceInTheQueue(t *testing.T) {
	s := &Limiter{now: time.Now, queues: []*queue{{}}}
	release := make(chan struct{})
	slow := func() (bool, error) { <-release; return true, t.Context().Err() }
	var waiting sync.WaitGroup
	enqueue := func(n int32, a Attempt) {
		want := s.queues[0].waiting.Load() + n
		for range n {
			waiting.Go(func() {
				_, err := s.Guess(t.Context(), a, slow)
				assert.NoError(t, err)
			})
		}
		require.Eventually(t, func() bool { return s.queues[0].waiting.Load() == want }, time.Minute, time.Millisecond)
	}

	enqueue(maxWaitingStrangers, Attempt{Stranger: true})
	_, err := s.Guess(t.Context(), Attempt{Stranger: true}, slow)
	assert.ErrorIs(t, err, ErrBusy)

	enqueue(maxWaiting-maxWaitingStrangers, Attempt{})
	_, err = s.Guess(t.Context(), Attempt{}, slow)
	assert.ErrorIs(t, err, ErrBusy)

	close(release)
	waiting.Wait()
}
