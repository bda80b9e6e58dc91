package admin_test

import (
	"errors"
	"os"
	"sync"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

// household is a running server, and the editor's service as its admin, maria, uses it.
type household struct {
	*webtest.Server
	admin *admin.Service
	maria *account.User
	by    signin.Visitor
}

var isAdmin = webtest.Roles(account.ScopeUserAdmin)

func newHousehold(s *webtest.Server) *household {
	maria := s.AddUser("maria", isAdmin)
	h := &household{Server: s, admin: s.Admin, maria: maria}
	return h.as(maria.ID)
}

// as is the household as another admin uses it, in a session that outlasts the test.
func (h *household) as(id string) *household {
	user, err := h.DB.User(h.T.Context(), id)
	require.NoError(h.T, err)
	session := &store.Session{
		ID: uuid.NewString(), Hash: secret.Hash(secret.Token()), UserID: id, UserEpoch: user.Epoch, Browser: secret.Token(),
		ExpiresAt: h.Now().AddDate(10, 0, 0),
	}
	require.NoError(h.T, h.DB.CreateSession(h.T.Context(), session))
	signedIn, err := h.DB.SignedIn(h.T.Context(), session.Hash, h.Now())
	require.NoError(h.T, err)
	other := *h
	other.by = signin.Visitor{Session: signedIn}
	return &other
}

func onBoth(t *testing.T, test func(t *testing.T, h *household)) {
	t.Helper()
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) { test(t, newHousehold(s)) })
}

// editUser saves an edit of the user as they are now.
func (h *household) editUser(id string, edit func(*account.User)) error {
	u, err := h.DB.User(h.T.Context(), id)
	if err != nil {
		return err
	}
	fields := *u
	edit(&fields)
	return h.admin.UpdateUser(h.T.Context(), h.by, id, u.Version, fields)
}

func (h *household) editClient(id string, edit func(*account.Client)) (*admin.SavedClient, error) {
	c := h.client(id)
	edit(&c.Client)
	return h.admin.UpdateClient(h.T.Context(), h.by, id, c.Version, c.Client)
}

func (h *household) user(id string) *admin.UserPage {
	h.T.Helper()
	page, err := h.admin.User(h.T.Context(), h.by, id)
	require.NoError(h.T, err)
	return page
}

func (h *household) client(id string) *admin.ClientPage {
	h.T.Helper()
	page, err := h.admin.Client(h.T.Context(), id)
	require.NoError(h.T, err)
	return page
}

// token asks the token endpoint, with pairs of name and value.
func (h *household) token(clientID, secret string, fields ...string) *webtest.Answer {
	h.T.Helper()
	return h.Browser().Post("/oauth/token", webtest.Values(append(fields, "client_id", clientID, "client_secret", secret)...))
}

func (h *household) userToken(clientID, username string) string {
	h.T.Helper()
	answer := h.token(clientID, webtest.Secret, "grant_type", "password", "username", username, "password", webtest.Password)
	require.Equal(h.T, 200, answer.Status, answer.Body)
	return answer.JSON()["access_token"].(string)
}

// isLive introspects as the client "app".
func (h *household) isLive(token string) bool {
	h.T.Helper()
	form := webtest.Values("client_id", "app", "client_secret", webtest.Secret, "token", token)
	return h.Browser().Post("/oauth/introspect", form).JSON()["active"].(bool)
}

func signedIn(b *webtest.Browser) bool { return b.Get("/secure").Status == 200 }

func (h *household) lastChange() store.Event { return h.Events(activity.KindChange)[0] }

// refusal returns the code of a Refusal, or "" for anything else.
func refusal(err error) string {
	if r, ok := errors.AsType[*admin.Refusal](err); ok {
		return r.Code
	}
	return ""
}

// problems returns the field problems of an error; nil for anything else.
func problems(err error) account.Problems {
	p, _ := errors.AsType[account.Problems](err)
	return p
}

// atOnce starts n calls together and returns the errors of those that failed.
func atOnce(n int, call func(i int) error) []error {
	var mu sync.Mutex
	var failed []error
	var group sync.WaitGroup
	start := make(chan struct{})
	for i := range n {
		group.Go(func() {
			<-start
			if err := call(i); err != nil {
				mu.Lock()
				defer mu.Unlock()
				failed = append(failed, err)
			}
		})
	}
	close(start)
	group.Wait()
	return failed
}

func errOf[T any](_ T, err error) error { return err }
