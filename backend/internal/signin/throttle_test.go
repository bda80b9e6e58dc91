package signin

import (
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFloodOfStrangersLeavesTheFamilyAPlaceInTheLane(t *testing.T) {
	s := &Service{now: time.Now, lanes: []*lane{{}}}
	release := make(chan struct{})
	slow := func() (bool, error) { <-release; return true, t.Context().Err() }
	var waiting sync.WaitGroup
	queue := func(n int32, a attempt) {
		want := s.lanes[0].waiting.Load() + n
		for range n {
			waiting.Go(func() {
				_, err := s.guess(t.Context(), a, slow)
				assert.NoError(t, err)
			})
		}
		require.Eventually(t, func() bool { return s.lanes[0].waiting.Load() == want }, time.Minute, time.Millisecond)
	}

	queue(maxWaitingStrangers, attempt{stranger: true})
	_, err := s.guess(t.Context(), attempt{stranger: true}, slow)
	assert.ErrorIs(t, err, ErrBusy)

	queue(maxWaiting-maxWaitingStrangers, attempt{})
	_, err = s.guess(t.Context(), attempt{}, slow)
	assert.ErrorIs(t, err, ErrBusy)

	close(release)
	waiting.Wait()
}
