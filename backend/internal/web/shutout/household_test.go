package shutout_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

// household is a server, the people and apps that endings choose from, and the model of what they hold.
type household struct {
	*webtest.Server
	model
	// random sets the scenes. Sampling what the races have yielded would disturb it, so that uses sampler.
	random, sampler *rand.Rand
	transport       http.RoundTripper
	// logoutURI takes the logout tokens of the apps that are told.
	logoutURI string

	admin  *person
	people []*person
	apps   []*app
	named  int
}

type person struct {
	*account.User
	password *credential
	browsers [2]*credential
}

// traits are the ways in which apps differ. Each app also protects a site, and requires its name as a role.
type traits struct {
	name                      string
	public, asksConsent, told bool
}

var appTraits = []traits{
	{name: "photos", told: true},
	{name: "notes", asksConsent: true},
	{name: "films", public: true},
	{name: "music", public: true, asksConsent: true, told: true},
}

type app struct {
	*account.Client
	traits traits
	// secret is nil while the app is public.
	secret *credential
	site   *credential
}

func newHousehold(s *webtest.Server, seed uint64) *household {
	listener := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	transport := &http.Transport{MaxIdleConnsPerHost: 32}
	s.T.Cleanup(listener.Close)
	s.T.Cleanup(transport.CloseIdleConnections)

	h := &household{Server: s, logoutURI: listener.URL}
	h.random, h.sampler = rand.New(rand.NewPCG(seed, 0)), rand.New(rand.NewPCG(seed, 1))
	h.transport = noServerErrors{h, transport}
	h.AddClient(apiClientID)
	h.admin = h.newPerson(account.ScopeUserAdmin)
	h.people = []*person{h.newPerson(), h.newPerson()}
	for _, t := range appTraits {
		h.apps = append(h.apps, h.newApp(t))
	}
	return h
}

func (h *household) newName(stem string) string {
	h.named++
	return fmt.Sprintf("%s-%d", stem, h.named)
}

func (h *household) newPerson(roles ...string) *person {
	for _, t := range appTraits {
		roles = append(roles, t.name)
	}
	p := &person{User: h.AddUser(h.newName("user"), webtest.Roles(append(roles, account.DefaultRole()...)...))}
	p.password = h.given(password, owner{user: p}, webtest.Password)
	return p
}

func (h *household) newApp(t traits) *app {
	a := &app{traits: t}
	a.Client = h.AddClient(h.newName(t.name), func(c *account.Client) {
		c.TrustedClient, c.RequiredRole, c.ProtectedSite = !t.asksConsent, []string{t.name}, h.newOrigin()
		if t.public {
			webtest.Public(c)
		}
	})
	if !t.public {
		a.secret = h.given(clientSecret, owner{client: a}, webtest.Secret)
	}
	if t.told {
		h.clientEdit(a, object{"backchannelLogoutURI": h.logoutURI})()
	}
	a.site = h.siteAt(a, a.ProtectedSite)
	return a
}

func (h *household) newOrigin() string { return "http://" + h.newName("site") + ".example" }

// replacePerson keeps p out of later scenes. What they hold is still watched.
func (h *household) replacePerson(p *person) {
	if i := slices.Index(h.people, p); i >= 0 {
		h.people[i] = h.newPerson()
	}
}

func (h *household) replaceApp(a *app) { h.apps[slices.Index(h.apps, a)] = h.newApp(a.traits) }

// signedIn returns one of the person's browsers, which signs in again if it may have been signed out.
func (h *household) signedIn(p *person, browser int) *credential {
	if !h.stands(p.browsers[browser]) {
		p.browsers[browser] = h.must(h.signIn(p.password))
	}
	return p.browsers[browser]
}

// must is for a request that sets a scene, which the one before must have allowed.
func (h *household) must(c *credential) *credential {
	h.T.Helper()
	if c == nil {
		h.T.Fatalf("the scene could not be set:\n%s", strings.Join(h.judge().violations, "\n"))
	}
	return c
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func pickOther[T comparable](random *rand.Rand, from []T, not T) T {
	return pick(random, slices.DeleteFunc(slices.Clone(from), func(one T) bool { return one == not }))
}

// sample returns up to most elements, in a random order.
func sample[T any](random *rand.Rand, from []T, most int) []T {
	all := slices.Clone(from)
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all[:min(most, len(all))]
}
