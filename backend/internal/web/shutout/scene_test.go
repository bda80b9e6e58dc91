package shutout_test

import "cmp"

// scene is a person in one browser at one app, with what they knew when the round began.
type scene struct {
	h *household
	owner
	// secret is nil at a public app, and consent at one that asks for none.
	password, secret, site, consent *credential
}

// at is the app as it is now, without a person.
func (h *household) at(a *app) scene {
	return scene{h: h, owner: owner{client: a}, secret: a.secret, site: a.site}
}

// stage sets the scenes of one round, in which a person consents to an app once.
type stage struct {
	h        *household
	consents map[owner]*credential
}

func (st stage) scene(p *person, browser int, a *app) scene {
	s := st.h.at(a)
	s.user, s.password, s.browser, s.offline = p, p.password, st.h.signedIn(p, browser), st.h.random.IntN(3) == 0
	if pair := (owner{user: p, client: a}); a.traits.asksConsent {
		if st.consents[pair] == nil {
			st.consents[pair] = st.h.must(s.giveConsent())
		}
		s.consent = st.consents[pair]
	}
	st.h.watch(s.browser)
	return s
}

func (s scene) scope() string {
	if s.offline {
		return "openid offline_access"
	}
	return "openid"
}

// deeds are the ways of getting in. Each leaves what it gets to be checked.
var deeds = []func(s scene){
	func(s scene) { s.h.watch(s.h.signIn(s.password)) },
	func(s scene) { s.h.watch(s.passwordGrant().refresh) },
	func(s scene) { s.clientGrant() },
	func(s scene) { s.h.watch(s.implicitGrant()) },
	func(s scene) { s.h.watch(s.code()) },
	func(s scene) { s.h.watch(s.redeemCode(s.code()).refresh) },
	func(s scene) { s.h.watch(s.approveDevice()) },
	func(s scene) { s.h.watch(s.poll(s.approveDevice()).refresh) },
	func(s scene) { s.h.watch(s.siteTicket()) },
	func(s scene) { s.h.watch(s.redeemTicket(s.siteTicket())) },
	func(s scene) { // the first answer to a refresh is lost
		first := s.redeemCode(s.code()).refresh
		s.refresh(first)
		s.h.watch(s.refresh(first).refresh)
	},
}

// use tries a credential at its app as that is now, and goes on watching it or what it was traded for.
func (h *household) use(c *credential) {
	switch c.kind {
	case password:
		h.watch(h.signIn(c))
	case clientSecret:
		s := h.at(c.client)
		s.secret = c
		s.clientGrant()
	case session:
		h.useSession(c)
		h.watch(c)
	case code:
		h.watch(h.at(c.client).redeemCode(c).refresh)
	case deviceApproval:
		h.watch(h.at(c.client).poll(c).refresh)
	case siteTicket:
		h.watch(h.at(c.client).redeemTicket(c))
	case siteCookie:
		h.at(c.client).useSiteCookie(c)
		h.watch(c)
	case accessToken:
		h.introspect(c)
		h.watch(c)
	case refreshToken:
		h.watch(cmp.Or(h.at(c.client).refresh(c).refresh, c))
	default:
		h.T.Errorf("a %s cannot be tried", c.kind)
	}
}
