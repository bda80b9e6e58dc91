package oauthapi_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

var verdictSeed = flag.Uint64("seed", 1, "the seed of the households in TestEveryWayInGivesTheSameVerdict")

// night is a household whose settings change at random while the clock passes midnight and a change of summer time.
type night struct {
	*home
	random *rand.Rand
	now    time.Time
	people []*relative
	apps   []*drawnApp
	pairs  []*pair
	seen   map[account.Denial]int
}

type relative struct {
	*account.User
	model   modelUser
	browser *webtest.Browser
}

type drawnApp struct {
	*app
	model modelApp
}

// pair is a person at an app, and what they were last given there.
type pair struct {
	who   *relative
	where *drawnApp
	model modelSettings
	token *oauth2.Token
	site  *siteGuest
	// paused is set by any denial since the token was issued, and ended by one that is not the hours'.
	paused, ended bool
}

func TestEveryWayInGivesTheSameVerdict(t *testing.T) {
	t.Parallel()
	t.Logf("-seed %d", *verdictSeed)
	berlin, err := account.Location("Europe/Berlin")
	require.NoError(t, err)
	settings := webtest.Settings{
		"SESSION_EXPIRE_SEC": "86400", "OAUTH2_TOKEN_EXPIRES_IN_SECONDS": "86400", "LIMITS_TOKEN_RATE_LIMIT_COUNT": "100000",
		"LIMITS_WEB_RATE_LIMIT_COUNT": "100000", "LIMITS_PASSWORD_RATE_LIMIT_COUNT": "100000",
	}
	webtest.OnBoth(t, settings, func(t *testing.T, s *webtest.Server) {
		n := &night{home: furnish(s), random: rand.New(rand.NewPCG(*verdictSeed, 0)), seen: map[account.Denial]int{}}
		require.NoError(t, n.DB.SetTimeZone(t.Context(), berlin.String(), n.Now()))
		for _, month := range []time.Month{time.March, time.October} {
			_, change := time.Date(time.Now().Year()+1, month, 1, 0, 0, 0, 0, berlin).ZoneBounds()
			n.moveTo(change.Add(-4 * time.Hour))
			n.moveIn(month.String())
			for range 12 {
				n.edit()
				for _, p := range n.pairs {
					n.try(p)
				}
				n.moveTo(n.now.Add(30 * time.Minute))
			}
		}
		t.Log(n.seen)
		assert.Positive(t, n.seen[account.Allowed])
		assert.Positive(t, n.seen[account.DeniedOutsideHours])
	})
}

func (n *night) moveTo(moment time.Time) {
	n.now = moment
	n.Advance(moment.Sub(n.Now()))
	n.SendLogouts()
	n.noteDenials()
}

func (n *night) verdict(p *pair) account.Denial {
	return verdictOf(p.who.model, p.where.model, p.model, n.now)
}

func (n *night) noteDenials() {
	for _, p := range n.pairs {
		denial := n.verdict(p)
		p.paused, p.ended = p.paused || denial != "", p.ended || denial != "" && denial != "outside_hours"
	}
}

func (n *night) moveIn(name string) {
	n.people, n.apps, n.pairs = nil, nil, nil
	for i := range 3 {
		id := strings.ToLower(fmt.Sprint(name, i))
		n.people = append(n.people, &relative{User: n.AddUser(id)})
		n.apps = append(n.apps, &drawnApp{app: n.app(id, protecting("https://"+id+".example"))})
		n.editUser(n.people[i])
		n.editApp(n.apps[i])
	}
	for _, who := range n.people {
		for _, where := range n.apps {
			n.pairs = append(n.pairs, &pair{who: who, where: where})
			n.editPair(n.pairs[len(n.pairs)-1])
		}
	}
}

func (n *night) edit() {
	n.editPair(n.pairs[n.random.IntN(len(n.pairs))])
	if i := n.random.IntN(3); oneIn(n.random, 2) {
		n.editUser(n.people[i])
	} else {
		n.editApp(n.apps[i])
	}
}

func (n *night) editUser(r *relative) {
	r.model = drawUser(n.random)
	n.EditUser(r.ID, func(u *account.User) {
		u.LoginDisabled, u.ChosenAppsOnly, u.Hours, u.Role = r.model.disabled, r.model.chosenAppsOnly, r.model.hours.String(), nil
		if r.model.adult {
			u.Role = []string{"adults"}
		}
	})
	if !r.model.disabled && (r.browser == nil || !hasSession(r.browser)) {
		r.browser = n.SignedIn(r.Username)
	} else if r.browser == nil {
		r.browser = n.Browser()
	}
	n.noteDenials()
}

func (n *night) editApp(a *drawnApp) {
	a.model = drawApp(n.random)
	n.EditClient(a.ID, func(c *account.Client) {
		c.ClientDisabled, c.ChosenUsersOnly, c.RequiredRole = a.model.disabled, a.model.chosenUsersOnly, nil
		if a.model.adultsOnly {
			c.RequiredRole = []string{"adults"}
		}
	})
	n.noteDenials()
}

func (n *night) editPair(p *pair) {
	p.model = drawSettings(n.random, n.now)
	user, err := n.DB.User(n.T.Context(), p.who.ID)
	require.NoError(n.T, err)
	settings := account.AppSettings{Allowed: p.model.allowed, Hours: p.model.hours.String(), AllowedUntil: p.model.allowedUntil}
	n.SetAppSettings(user.ID, p.where.ID, settings)
	n.noteDenials()
}

// try goes in by every way, with what the pair holds and afresh.
func (n *night) try(p *pair) {
	a, b, denial := p.where, p.who.browser, n.verdict(p)
	n.seen[denial]++
	check := func(way string, want, got bool) {
		require.Equal(n.T, want, got, "%s on %s, %q: %+v at %+v with %+v", way, n.now, denial, p.who.model, a.model, p.model)
	}
	allowed, gives := denial == "", func(answer *webtest.Answer) bool { return answer.Status == http.StatusOK }

	table, err := n.Admin.Access(n.T.Context(), admin.AccessQuery{UserIDs: []string{p.who.ID}, ClientID: a.ID})
	require.NoError(n.T, err)
	check("the table, which says "+string(table.Users[0].Verdicts[0].Denial), true, table.Users[0].Verdicts[0].Denial == denial)
	check("the tile", allowed, strings.Contains(b.Get("/").Body, `href="`+a.ProtectedSite+`"`))

	if p.token != nil {
		check("introspection", !p.paused, n.active(p.token.AccessToken))
		check("userinfo", !p.paused, gives(n.userinfo(p.token.AccessToken)))
		check("a token at the site", !p.paused, gives(askSiteWith(n.Server, a.ProtectedSite, "Bearer "+p.token.AccessToken)))
		check("the site's cookie", true, allowed && p.paused || gives(p.site.ask("/")) == allowed)
		check("the refresh grant", allowed && !p.ended, gives(a.refresh(p.token)))
	}
	check("the implicit grant", allowed, strings.Contains(b.Get(a.link("response_type", "token", "scope", "")).Header.Get("Location"), "access_token="))
	check("the password grant", allowed, gives(a.grant(oauth.GrantPassword, "username", p.who.Username, "password", webtest.Password)))
	check("the device grant", allowed, n.byDevice(a.app, b))

	site := newSiteGuest(n.Server, a.ProtectedSite, b)
	sent := site.open("/")
	check("forward auth", allowed, sent.Status < 400 && strings.HasPrefix(site.follow(sent).Header.Get("Location"), a.ProtectedSite))
	answer := b.Get(a.link("scope", "openid offline_access"))
	check("the code grant", allowed, strings.Contains(answer.Header.Get("Location"), "code="))
	if allowed {
		p.token, p.site, p.paused, p.ended = a.finish(answer), site.enter(), false, false
	}
}

func (n *night) byDevice(a *app, b *webtest.Browser) bool {
	started := a.post(oauth.DevicePath)
	if started.Status != http.StatusOK {
		return false
	}
	device := started.JSON()
	if page := b.Get(device["verification_uri_complete"].(string)); strings.Contains(page.Body, `name="allow"`) {
		b.Submit(page, "/device", "allow", "pressed")
	}
	return a.grant(oauth.GrantDevice, "device_code", device["device_code"].(string)).Status == http.StatusOK
}
