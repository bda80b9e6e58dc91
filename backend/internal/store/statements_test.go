package store_test

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/store"
)

// everyStatement runs all that the store can do, and returns the statements that this took, each on one line
// and with the call stacks that ran it. It fails if the package's source has SQL that did not run.
func everyStatement(t *testing.T, driverName, dsn string) map[string][]string {
	var mu sync.Mutex
	statements := map[string][]string{}
	f := &fixture{t: t, Store: store.Recording(driverName, dsn, func(query string) {
		mu.Lock()
		defer mu.Unlock()
		statements[oneLine(query)] = append(statements[oneLine(query)], string(debug.Stack()))
	})}
	f.anna, f.photos = f.addUser("Anna", 1), f.addClient("photos")
	f.takeTheBranches()
	f.callEveryMethod()
	require.NoError(t, f.Close())

	ran := strings.Join(slices.Collect(maps.Keys(statements)), "\n")
	for place, text := range sqlInTheSource(t) {
		for _, part := range placeholder.Split(oneLine(text), -1) {
			if !strings.Contains(ran, strings.TrimSpace(part)) {
				t.Errorf("%s: this SQL did not run, so add its case to takeTheBranches: %s", place, part)
			}
		}
	}
	return statements
}

var placeholder = regexp.MustCompile(`\?|:[a-z_.]+|\$?%(\[\d\])?[sd]`)

func oneLine(query string) string { return strings.Join(strings.Fields(query), " ") }

// notExplained are the files that work on the schema or on the whole database, or that test the connection.
var notExplained = regexp.MustCompile(`_test\.go$|^(constraints|migrate|postgres_fitness|restore|salvage|store)\.go$`)

// sqlInTheSource finds the texts that name one of our tables.
func sqlInTheSource(t *testing.T) map[token.Position]string {
	names, err := filepath.Glob("*.go")
	require.NoError(t, err)
	files, found := token.NewFileSet(), map[token.Position]string{}
	for _, name := range slices.DeleteFunc(names, notExplained.MatchString) {
		file, err := parser.ParseFile(files, name, nil, 0)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			if literal, ok := node.(*ast.BasicLit); ok && strings.Contains(literal.Value, "lk_") {
				found[files.Position(literal.Pos())], err = strconv.Unquote(literal.Value)
				require.NoError(t, err)
			}
		}
	}
	assert.Greater(t, len(found), 100)
	return found
}

// callEveryMethod passes made-up arguments, so most calls find no row and many fail. Their statements run all the same.
func (f *fixture) callEveryMethod() {
	db := reflect.ValueOf(f.Store)
	for i := range db.NumMethod() {
		method, name := db.Method(i), db.Type().Method(i).Name
		if method.Type().NumIn() == 0 || slices.Contains([]string{"Migrate", "Replace"}, name) {
			continue
		}
		for _, text := range []string{"", "some"} {
			var args []reflect.Value
			for kind := range method.Type().Ins() {
				args = append(args, madeUp(f.t.Context(), kind, text))
			}
			if method.Type().IsVariadic() {
				args = args[:len(args)-1]
			}
			method.Call(args)
		}
	}
}

func madeUp(ctx context.Context, kind reflect.Type, text string) reflect.Value {
	switch {
	case kind == reflect.TypeFor[context.Context]():
		return reflect.ValueOf(ctx)
	case kind == reflect.TypeFor[time.Time]():
		return reflect.ValueOf(noon)
	case kind.Kind() == reflect.String:
		return reflect.ValueOf(text).Convert(kind)
	case kind.Kind() == reflect.Pointer:
		return reflect.New(kind.Elem())
	case kind.Kind() == reflect.Func:
		return reflect.MakeFunc(kind, func([]reflect.Value) (results []reflect.Value) {
			for result := range kind.Outs() {
				results = append(results, reflect.Zero(result))
			}
			return results
		})
	}
	return reflect.Zero(kind)
}

// takeTheBranches reaches the statements that run only once another has found a row.
func (f *fixture) takeTheBranches() {
	ctx, anna, photos := f.t.Context(), f.anna, f.photos
	must := func(errs ...error) { f.t.Helper(); require.NoError(f.t, errors.Join(errs...)) }
	set := func(settings account.AppSettings) error {
		stored, err := f.User(ctx, anna.ID)
		must(err)
		return f.SetAppSettings(ctx, photos.ID, noon, store.AppSettingsEdit{User: *stored, Settings: settings})
	}
	s := f.signIn(anna, photos)
	must(f.SetTimeZone(ctx, "UTC", noon), set(account.AppSettings{Hours: "11:00-13:00"}), f.EndOverdue(ctx, later))
	must(set(account.AppSettings{Allowed: new(false)}), set(account.AppSettings{Allowed: new(true)}))

	session, err := f.SignedIn(ctx, s.session, noon)
	must(err, f.CreateSignInRequest(ctx, &store.SignInRequest{ID: "laptop", CodeHash: newHash(), ExpiresAt: later}))
	must(f.AnswerSignInRequest(ctx, "laptop", &session.Session), f.EndSession(ctx, anna.ID, s.sessionID, noon))
	must(f.EndApp(ctx, anna.ID, photos.ID, noon), f.Prune(ctx, noon))
	for _, upload := range []icon.Upload{{Name: "picture", Picture: []byte{1}}, {}} {
		must(f.SetUploadedIcon(ctx, photos.ID, upload, noon))
	}
	for _, filter := range []store.EventFilter{{ID: "a"}, {Kind: "a"}, {UserID: "a"}, {ClientID: "a"}} {
		must(errOf(f.Events(ctx, filter)))
	}
	must(errOf(f.ActiveCounts(ctx, "", photos.ID, noon)), errOf(f.HasChange(ctx, store.Change{ID: "a"})))

	photos.AllowDeviceGrant, photos.BackchannelLogoutURI = true, "https://photos.example/logout"
	photos.AllowedScope = append(photos.AllowedScope, account.ScopeAuthClient)
	must(f.UpdateClient(ctx, photos))
	photos.BackchannelLogoutURI, photos.Version = "", 1
	must(f.UpdateClient(ctx, photos), f.DeleteClient(ctx, photos.ID, noon))

	admin := newUser("Sam", 2)
	admin.Role = []string{account.ScopeUserAdmin}
	must(f.CreateUser(ctx, admin))
	admin.Role = nil
	must(f.UpdateUser(ctx, admin), f.DeleteUser(ctx, admin, noon))

	must(f.CreateSigningKey(ctx, &store.SigningKey{ID: "ahead", ActiveAt: noon.AddDate(1, 0, 0)}))
	must(f.MoveClockMarks(ctx, store.ClockMarks{SeenAt: later}, store.ClockMarks{SeenAt: noon}))
}
