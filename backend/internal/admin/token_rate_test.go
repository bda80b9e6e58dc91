package admin_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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

func TestAnAppThatRefreshesForEachRequestIsNamedButOneWithManyPeopleIsNot(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("tv")
		refresher := func() func(times int) {
			var tokens struct {
				Refresh string `json:"refresh_token"`
			}
			answer := h.token("tv", webtest.Secret, "grant_type", "password", "username", "maria", "password", webtest.Password)
			require.NoError(t, json.Unmarshal([]byte(answer.Body), &tokens))
			return func(times int) {
				for range times {
					h.token("tv", webtest.Secret, "grant_type", "refresh_token", "refresh_token", tokens.Refresh)
				}
			}
		}
		refreshOne, refreshOther := refresher(), refresher()
		refreshOne(90)
		refreshOther(20)
		assert.Empty(t, h.noticeTitles())
		refreshOne(9)
		assert.Equal(t, []string{"Name of tv fetches a new token too often"}, h.noticeTitles())
	})
}
