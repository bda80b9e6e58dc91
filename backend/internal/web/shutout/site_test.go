package shutout_test

import (
	"net/http"
	"strings"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

// siteAt learns what the site calls its cookie, under which name one from any other origin can be tried.
func (h *household) siteAt(a *app, origin string) *credential {
	site, b := h.given(siteOrigin, owner{client: a}, origin), h.browser()
	openSite(b, site, "/")
	marks := h.cookiesOf(b)
	require.Len(h.T, marks, 1)
	site.cookies = []*http.Cookie{{Name: strings.Replace(marks[0].Name, "mark", "pass", 1)}}
	return site
}

// openSite is the proxy's question about a page that the browser opens.
func openSite(b *webtest.Browser, site *credential, uri string) *webtest.Answer {
	scheme, host, _ := strings.Cut(site.value, "://")
	return b.Get("/forward-auth",
		"X-Forwarded-Proto", scheme, "X-Forwarded-Host", host, "X-Forwarded-Uri", uri, "Accept", "text/html")
}

func (s scene) siteTicket() *credential {
	c := derive(siteTicket, s.owner, s.browser, s.site, s.consent)
	return s.h.try("a request for a site ticket", c, func() error {
		atSite := s.h.browser()
		sent := openSite(atSite, s.site, "/")
		if err := refusedUnless(strings.HasPrefix(location(sent), s.h.URL+"/"), sent); err != nil {
			return err
		}
		back := s.h.browser(s.browser.cookies...).Get(location(sent))
		callback, hasTicket := strings.CutPrefix(location(back), s.site.value)
		c.value, c.cookies = callback, s.h.cookiesOf(atSite)
		return refusedUnless(hasTicket, back)
	})
}

func (s scene) redeemTicket(ticket *credential) *credential {
	if ticket == nil {
		return nil
	}
	c := derive(siteCookie, ticket.owner, ticket, s.site)
	return s.h.try("a site ticket", c, func() error {
		atSite := s.h.browser(ticket.cookies...)
		answer := openSite(atSite, s.site, ticket.value)
		for _, cookie := range s.h.cookiesOf(atSite) {
			if cookie.Name == s.site.cookies[0].Name {
				c.value = cookie.Value
			}
		}
		return refusedUnless(c.value != "", answer)
	})
}

func (s scene) useSiteCookie(c *credential) {
	s.h.try("a site cookie", derive(siteCookie, c.owner, c, s.site), func() error {
		answer := openSite(s.h.browser(&http.Cookie{Name: s.site.cookies[0].Name, Value: c.value}), s.site, "/")
		return refusedUnless(answer.Header.Get("Remote-User") == c.user.Username, answer)
	})
}
