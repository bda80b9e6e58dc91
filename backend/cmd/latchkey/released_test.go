package main

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

// testdata has folders for each schema, with a data folder and a backup that Latchkey wrote at
// the time. Once released they are never made again: every later version must open them.
var record = flag.Bool("record", false, "write the latest schema's folder in testdata")

const (
	notesSite   = "https://notes.example"
	notesClient = `[{"clientId": "notes", "protectedSite": "` + notesSite + `", "trustedClient": true, "allowedScope": "auth.token"}]`
)

// phone is what anna's phone held when a folder was recorded.
type phone struct {
	Cookies     []*http.Cookie
	SiteCookie  string
	AccessToken string
	Code        string
	AppPassword string
	Passkey     *webtest.Authenticator
}

func (in *install) askSite(uri, cookie string, header ...string) *webtest.Answer {
	proxy := in.site().Browser()
	proxy.Client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return proxy.Get("/forward-auth", append(header, "X-Forwarded-Proto", "https", "X-Forwarded-Host", "notes.example",
		"X-Forwarded-Uri", uri, "Accept", "text/html", "Cookie", cookie)...)
}

func (in *install) origin() *url.URL { return &url.URL{Scheme: "http", Host: "localhost:" + in.port} }

func (in *install) usePhone() (p phone, refresh string) {
	b := in.site().SignedIn("anna")
	p.Passkey = webtest.NewAuthenticator(in.t, in.url())
	require.Contains(in.t, p.Passkey.Add(b).Body, "Your passkey is ready")
	cookieOf := func(a *webtest.Answer) string { return strings.Split(a.Header.Get("Set-Cookie"), ";")[0] }
	sent := in.askSite("/", "")
	callback := strings.TrimPrefix(b.Get(sent.Header.Get("Location")).Header.Get("Location"), notesSite)
	p.SiteCookie, p.Cookies = cookieOf(in.askSite(callback, cookieOf(sent))), b.Client.Jar.Cookies(in.origin())
	p.AccessToken, refresh = tokens(in.t, in.redeem(b.Get(authorize).Returned().Get("code")))
	p.Code = b.Get(authorize).Returned().Get("code")
	form := b.Get("/account/app-passwords")
	site := regexp.MustCompile(`<option value="([^"]+)"`).FindStringSubmatch(form.Body)[1]
	p.AppPassword = regexp.MustCompile(`lkap[\w-]+`).FindString(b.Submit(form, "/account/app-passwords", "site", site, "name", "Reader").Body)
	require.NotEmpty(in.t, p.AppPassword)
	return p, refresh
}

func (in *install) redeem(code string) answer {
	return in.post("/oauth/token", "grant_type", "authorization_code", "code", code, "redirect_uri", webtest.RedirectURI)
}

func recordSchema(t *testing.T, folder string) {
	const century = "3153600000"
	in := newInstall(t, "OAUTH2_REFRESH_TOKEN_EXPIRES_IN_SECONDS", century, "OAUTH2_TOKEN_EXPIRES_IN_SECONDS", century,
		"OAUTH2_AUTH_CODE_EXPIRES_IN_SECONDS", century, "SESSION_EXPIRE_SEC", century).seed()
	in.write("notes.json", notesClient)
	in.run("import", "--clients", "notes.json")
	server := in.serve()
	p, refresh := in.usePhone()
	server.stop()
	held, err := json.Marshal(p)
	require.NoError(t, err)
	in.write("phone.json", string(held))
	in.write("refresh-token", refresh)
	in.run("backup", "backup.jsonl")
	_, err = in.database().Exec(`PRAGMA journal_mode = DELETE; PRAGMA page_size = 1024; VACUUM`) // small, and one file
	require.NoError(t, err)

	moved := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t))
	moved.run("restore", "--keep-sign-ins", in.path("backup.jsonl"))
	dump, err := exec.Command("pg_dump", "--inserts", "--no-owner", moved.env["DATABASE_URL"]).Output()
	require.NoError(t, err)
	in.write("postgres.sql", regexp.MustCompile(`(?m)^(--.*|\\.*|SET .*|SELECT pg_catalog.set_config.*|)\n`).ReplaceAllString(string(dump), ""))

	require.NoError(t, os.MkdirAll(folder, 0o755))
	for _, name := range []string{"phone.json", "refresh-token", "backup.jsonl", "postgres.sql", "data/latchkey.db", "data/sealing.key"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, filepath.Base(name)), []byte(in.read(name)), 0o644))
	}
}

func TestTheDatabaseAndBackupOfEverySchemaStillOpen(t *testing.T) {
	t.Parallel()
	latest := fmt.Sprint("testdata/schema", store.LatestSchema())
	if *record {
		recordSchema(t, latest)
	}
	require.DirExists(t, latest, "make it with: go test ./backend/cmd/latchkey -run EverySchema -record")
	folders, err := filepath.Glob("testdata/schema*")
	require.NoError(t, err)
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) { t.Parallel(); openRecorded(t, folder) })
	}
}

func openRecorded(t *testing.T, folder string) {
	upgraded, restored := newInstall(t, "DATA_DIR", "."), newInstall(t)
	moved := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t))
	require.NoError(t, os.CopyFS(upgraded.dir, os.DirFS(folder)))
	upgraded.run("backup", "before-the-upgrade")
	restored.run("restore", "--keep-sign-ins", upgraded.path("backup.jsonl"))
	moved.run("restore", "--keep-sign-ins", upgraded.path("backup.jsonl"))
	installs := []*install{upgraded, restored, moved}

	hasPhone := folder != "testdata/schema1" // which has a refresh token alone
	if hasPhone {
		inPlace := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t), keySetting, strings.TrimSpace(upgraded.read("sealing.key")))
		_, err := inPlace.database().Exec(upgraded.read("postgres.sql"))
		require.NoError(t, err)
		installs = append(installs, inPlace)
	}
	for _, in := range installs {
		server := in.serve()
		tokens(t, in.passwordGrant("anna", webtest.Password))
		access, _ := tokens(t, in.refresh(upgraded.read("refresh-token")))
		assert.True(t, in.active(access))
		if hasPhone {
			in.checkPhone(upgraded.read("phone.json"))
		}
		server.stop()
	}
}

// checkPhone finds that all which the phone holds still works, and then that it still ends.
func (in *install) checkPhone(held string) {
	t, p := in.t, phone{}
	require.NoError(t, json.Unmarshal([]byte(held), &p))
	b := in.site().Browser()
	b.Client.Jar.SetCookies(in.origin(), p.Cookies)
	works := func() []bool {
		return []bool{
			b.Get("/secure").Status == http.StatusOK, in.askSite("/", p.SiteCookie).Status == http.StatusOK, in.active(p.AccessToken),
		}
	}
	assert.Equal(t, []bool{true, true, true}, works())
	tokens(t, in.redeem(p.Code))
	if p.AppPassword != "" {
		basic := "Basic " + base64.StdEncoding.EncodeToString([]byte("anna:"+p.AppPassword))
		assert.Equal(t, http.StatusOK, in.askSite("/", "", "Authorization", basic).Status)
	}
	assert.Equal(t, http.StatusOK, in.post("/oauth/device").status)

	p.Passkey.T, p.Passkey.Origin = t, in.url()
	editor := in.site().Browser()
	require.Equal(t, "/", p.Passkey.SignIn(editor).URL.Path)
	session := editor.Get("/panel/api/session").JSON()
	user := "/panel/api/users/" + session["id"].(string)
	page := editor.Get(user).JSON()
	assert.Equal(t, true, page["passkeys"].([]any)[0].(map[string]any)["usable"])
	assert.Len(t, page["notTold"], 1)

	editor.Send(http.MethodDelete, user+"/sessions", "", "X-CSRF-Token", session["csrf"].(string))
	assert.Equal(t, []bool{false, false, false}, works())
}

// The first release wrote the backup, and its token endpoint gave the answers.
func TestAnUpgradeChangesNobodysAccess(t *testing.T) {
	t.Parallel()
	for _, in := range []*install{newInstall(t), newInstall(t, "DATABASE_URL", storetest.PostgresURL(t))} {
		require.NoError(t, os.CopyFS(in.dir, os.DirFS("testdata/released-access")))
		in.env["LIMITS_TOKEN_RATE_LIMIT_COUNT"], in.env["LIMITS_PASSWORD_RATE_LIMIT_COUNT"] = "1000", "1000"
		in.run("restore", "backup.jsonl")
		server, answers := in.serve(), strings.Split(strings.TrimSpace(in.read("answers.txt")), "\n")
		require.Len(t, answers, 30)
		for _, line := range answers {
			words := strings.SplitN(line, " ", 3)
			got := in.post("/oauth/token", "grant_type", "password", "username", words[0], "password", webtest.Password,
				"client_id", words[1], "client_secret", webtest.Secret, "scope", "api.read api.write family")
			assert.Equal(t, words[2], cmp.Or[any](got.field("error"), fmt.Sprint("gets ", got.field("scope"))), line)
		}
		server.stop()
	}
}

func TestABrowserThatSignedInBeforeTheUpgradeStillSignsItsAppsOut(t *testing.T) {
	t.Parallel()
	in, r, p := newInstall(t), webtest.NewReceiver(t), phone{}
	require.NoError(t, os.CopyFS(in.path("data"), os.DirFS("testdata/schema1-signed-in")))
	require.NoError(t, json.Unmarshal([]byte(in.read("data/phone.json")), &p))
	in.serve()
	_, err := in.database().Exec(`UPDATE lk_clients SET backchannel_logout_uri = $1 WHERE protected_site = ''`, r.URL)
	require.NoError(t, err)
	b := in.site().Browser()
	b.Client.Jar.SetCookies(in.origin(), p.Cookies)
	b.Submit(b.Get("/"), "/logout")
	in.awaitEmptyQueue()
	assert.Len(t, r.Take(), 1)
	assert.False(t, in.active(p.AccessToken))
}
