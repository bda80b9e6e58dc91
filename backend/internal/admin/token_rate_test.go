package admin_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/web/webtest"
)

func TestASensorThatFetchesATokenEachSecondIsNamedUntilItStops(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("sensor")
		h.AddClient("boiler")
		h.ownToken("boiler", webtest.Secret)
		for range 99 {
			h.ownToken("sensor", webtest.Secret)
			h.Advance(time.Second)
		}
		assert.Empty(t, h.noticeTitles())
		h.ownToken("sensor", webtest.Secret)
		assert.Equal(t, []string{"Name of sensor fetches a new token too often"}, h.noticeTitles())
		h.Advance(10 * time.Minute)
		assert.Empty(t, h.noticeTitles())
	})
}
