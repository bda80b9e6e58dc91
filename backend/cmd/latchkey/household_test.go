package main

import (
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

const (
	keySetting = "OAUTH2_CLIENT_SECRET_AES_KEY"
	users      = `[{"username": "anna", "password": "` + webtest.Password + `", "role": "user.admin, api.read"}]`
	clients    = `[{"clientId": "app", "clientSecret": "` + webtest.Secret + `", "trustedClient": true,
		"allowedScope": "auth.token, auth.client, api.read", "allowedRedirectURI": "` + webtest.RedirectURI + `"}]`
	authorize = "/dialog/authorize?response_type=code&client_id=app&scope=openid+api.read&redirect_uri=" + webtest.RedirectURI
)

// seed imports an admin and a client that may use every grant.
func (in *install) seed() *install {
	in.t.Helper()
	in.write("users.json", users)
	in.write("clients.json", clients)
	in.run("import", "--users", "users.json", "--clients", "clients.json")
	return in
}

func (in *install) url() string { return "http://localhost:" + in.port }

func (in *install) site() *webtest.Server { return &webtest.Server{T: in.t, URL: in.url()} }

func (in *install) signInStatus() int {
	b := in.site().Browser()
	b.Client.Timeout = patience
	return b.SignIn(b.Get("/login"), "anna", webtest.Password).Status
}

// editor returns what calls the editor's API as the admin, from any goroutine.
func (in *install) editor() func(path, body string) answer {
	in.t.Helper()
	browser := in.site().SignedIn("anna")
	browser.Client.Timeout = patience
	csrf := browser.Get("/panel/api/session").JSON()["csrf"].(string)
	return func(path, body string) answer {
		request, _ := http.NewRequest(http.MethodPost, in.url()+"/panel/api"+path, strings.NewReader(body))
		request.Header = http.Header{"Content-Type": {"application/json"}, "X-Csrf-Token": {csrf}}
		return send(browser.Client, request)
	}
}

// answer has status 0 if there was none.
type answer struct {
	status int
	body   string
}

func (a answer) field(name string) any {
	var object map[string]any
	_ = json.Unmarshal([]byte(a.body), &object)
	return object[name]
}

var program = &http.Client{Timeout: patience, Transport: &http.Transport{DisableKeepAlives: true}}

func send(client *http.Client, request *http.Request) answer {
	response, err := client.Do(request)
	if err != nil {
		return answer{body: err.Error()}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return answer{body: err.Error()}
	}
	return answer{response.StatusCode, string(body)}
}

func get(target string) answer {
	request, _ := http.NewRequest(http.MethodGet, target, nil)
	return send(program, request)
}

func clientForm(pairs ...string) url.Values {
	return webtest.Values(append([]string{"client_id", "app", "client_secret", webtest.Secret}, pairs...)...)
}

// post speaks as the seeded client, from any goroutine.
func (in *install) post(path string, pairs ...string) answer {
	request, _ := http.NewRequest(http.MethodPost, in.url()+path, strings.NewReader(clientForm(pairs...).Encode()))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return send(program, request)
}

func (in *install) clientGrant() answer {
	return in.post("/oauth/token", "grant_type", "client_credentials")
}

func (in *install) passwordGrant(username, password string) answer {
	return in.post("/oauth/token", "grant_type", "password", "username", username, "password", password)
}

func (in *install) refresh(token string) answer {
	return in.post("/oauth/token", "grant_type", "refresh_token", "refresh_token", token)
}

func (in *install) introspect(token string) answer {
	return in.post("/oauth/introspect", "token", token)
}

func (in *install) active(token string) bool {
	in.t.Helper()
	a := in.introspect(token)
	require.Equal(in.t, http.StatusOK, a.status, a.body)
	return a.field("active") == true
}

// tokens returns the access token of a good answer, and its refresh token if it has one.
func tokens(t *testing.T, a answer) (access, refresh string) {
	t.Helper()
	require.Equal(t, http.StatusOK, a.status, a.body)
	refresh, _ = a.field("refresh_token").(string)
	return a.field("access_token").(string), refresh
}

// together makes n requests at once, and counts the answers by status.
func together(n int, request func(i int) answer) map[int]int {
	statuses, counts := make([]int, n), map[int]int{}
	var all sync.WaitGroup
	for i := range n {
		all.Go(func() { statuses[i] = request(i).status })
	}
	all.Wait()
	for _, status := range statuses {
		counts[status]++
	}
	return counts
}
