package store_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

// smallTables do not grow with the number of people, sign-ins or requests.
var smallTables = []string{
	"lk_clients", "lk_client_epochs", "lk_client_icons", // a row for each app
	"lk_key_check", "lk_signing_keys", "lk_settings", "lk_clock", "lk_days", "lk_dismissals", "lk_migrations",
	"lk_alerts", "lk_device_codes", "lk_signin_requests", // a quota bounds each
}

// meantToScan names the functions whose job is a whole table. None may run once for each of many rows.
var meantToScan = []string{
	// These list or count everything, for the editor.
	"Users", "Admins", "AllCredentials", "FormerUsers", "NextNumber", "Backlogs", "IsEmpty",
	// These change the whole household.
	"EndEverything", "DropSealed", "WithdrawAllLinks", "UsernamesWithAuthenticator", "SetTimeZone", "forgetApp", "dateBack",
	// These run at the start, or at most once an hour.
	"CheckRecords", "GuessClockMarks", "PasskeysWithoutRPID", "trimClientSessions", "pruneApprovedSessions",
}

// meantToScanInPart has parts of statements that scan in one rare case, or no more than a list of apps.
var meantToScanInPart = []string{
	`user_id <> made_by OR EXISTS`,         // looks for another admin, if an admin has a link of their own
	`audience IN (SELECT`,                  // may read the few rows that have an audience
	`live.count AS sign_ins`,               // joins every client to one user's apps
	`FROM lk_consents WHERE TRUE`,          // counts everything
	`FROM lk_events e WHERE TRUE ORDER BY`, // lists everything
}

// requireNoScans checks the tables that each statement reads from end to end.
func requireNoScans(
	t *testing.T, statements map[string][]string, scannedBy func(statement string) (tables []string, plan string),
) {
	excused := regexp.MustCompile(`\(\*Store\)\.(` + strings.Join(meantToScan, "|") + `)\(`)
	for statement, stacks := range statements {
		if !strings.Contains(statement, "lk_") {
			continue
		}
		tables, plan := scannedBy(statement)
		tables = slices.DeleteFunc(tables, func(table string) bool { return slices.Contains(smallTables, table) })
		byOthers := slices.ContainsFunc(stacks, func(stack string) bool { return !excused.MatchString(stack) })
		inPart := slices.ContainsFunc(meantToScanInPart, func(part string) bool { return strings.Contains(statement, part) })
		if len(tables) > 0 && byOthers && !inPart {
			t.Errorf("this statement scans %v:\n%s\n%s", tables, statement, plan)
		}
	}
}

func countArguments(statement string) int {
	count := strings.Count(statement, "?")
	for _, match := range regexp.MustCompile(`\$(\d+)`).FindAllStringSubmatch(statement, -1) {
		number, _ := strconv.Atoi(match[1])
		count = max(count, number)
	}
	return count
}

var (
	sqliteScan = regexp.MustCompile(`^SCAN (\w+)|^SEARCH (\w+) USING AUTOMATIC`)
	namedTable = regexp.MustCompile(`(lk_\w+)(?: AS)?(?: ([a-z]+)\b)?`)
)

func TestNoStatementScansAGrowingTableOnSQLite(t *testing.T) {
	t.Parallel()
	dsn := storetest.MigratedDir(t, store.OpenSQLite) + "/" + store.SQLiteFile + "?_pragma=foreign_keys(1)"
	statements, db := everyStatement(t, "sqlite", dsn), sqlx.MustOpen("sqlite", dsn)
	defer db.Close()
	requireNoScans(t, statements, func(statement string) (tables []string, plan string) {
		var steps []struct {
			ID, Parent, NotUsed int
			Detail              string
		}
		require.NoError(t, db.Select(&steps, `EXPLAIN QUERY PLAN `+statement, make([]any, countArguments(statement))...))
		for _, step := range steps {
			plan += step.Detail + "\n"
			if scan := sqliteScan.FindStringSubmatch(step.Detail); scan != nil {
				if name := scan[1] + scan[2]; strings.HasPrefix(name, "lk_") {
					tables = append(tables, name)
				}
				for _, table := range namedTable.FindAllStringSubmatch(statement, -1) {
					if table[2] == scan[1]+scan[2] {
						tables = append(tables, table[1])
					}
				}
			}
		}
		return tables, plan
	})
}

type planNode struct {
	Type      string `json:"Node Type"`
	Table     string `json:"Relation Name"`
	Index     string `json:"Index Name"`
	Condition string `json:"Index Cond"`
	// JoinFilter is tried on each pair of rows.
	JoinFilter string `json:"Join Filter"`
	Plans      []planNode
}

// planner is one connection of those that serve requests. It shows the plans that prepared statements keep.
type planner struct {
	*sqlx.DB
	t       *testing.T
	indexes []struct{ Name, Table, First string }
}

func newPlanner(t *testing.T) *planner {
	s, err := store.OpenPostgres(t.Context(), storetest.MigratedURL(t, store.OpenPostgres))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, s.Close()) })
	p := &planner{DB: s.Requests(), t: t}
	p.SetMaxOpenConns(1)
	p.MustExec(`SET plan_cache_mode = force_generic_plan`)
	require.NoError(t, p.Select(&p.indexes, `
		SELECT indexrelid::regclass AS name, indrelid::regclass AS table, pg_get_indexdef(indexrelid, 1, TRUE) AS first
		FROM pg_index`))
	return p
}

func (p *planner) prepare(statement string) {
	_, err := p.Exec(`DEALLOCATE ALL; PREPARE explained AS ` + statement)
	require.NoError(p.t, err, statement)
}

// scans explains the statement that was prepared last.
func (p *planner) scans(arguments int) (tables []string, plan string) {
	execute := `EXPLAIN (FORMAT JSON) EXECUTE explained`
	if arguments > 0 {
		execute += `(NULL` + strings.Repeat(`, NULL`, arguments-1) + `)`
	}
	var text []byte
	var plans []struct{ Plan planNode }
	require.NoError(p.t, p.Get(&text, execute))
	require.NoError(p.t, json.Unmarshal(text, &plans))
	return p.scansIn(plans[0].Plan)
}

func (p *planner) scansIn(node planNode) (tables []string, plan string) {
	plan = fmt.Sprintln(node.Type, node.Table, node.Index, node.Condition)
	if node.Type == "Seq Scan" && strings.HasPrefix(node.Table, "lk_") {
		tables = append(tables, node.Table)
	}
	for _, index := range p.indexes { // without a condition on its first column, all of an index is read
		if index.Name == node.Index && !strings.Contains(node.Condition, "("+index.First+" ") {
			tables = append(tables, index.Table)
		}
	}
	if node.JoinFilter != "" && slices.Contains([]string{"Materialize", "Subquery Scan"}, node.Plans[len(node.Plans)-1].Type) {
		tables = append(tables, "the inner side of a join, again for each row")
	}
	for _, child := range node.Plans {
		childTables, childPlan := p.scansIn(child)
		tables, plan = append(tables, childTables...), plan+childPlan
	}
	return tables, plan
}

func TestNoStatementScansAGrowingTableOnPostgreSQL(t *testing.T) {
	t.Parallel()
	statements, p := everyStatement(t, "postgres", storetest.MigratedURL(t, store.OpenPostgres)), newPlanner(t)
	requireNoScans(t, statements, func(statement string) ([]string, string) {
		p.prepare(statement)
		return p.scans(countArguments(statement))
	})
}

func TestAPlanForEmptyTablesIsReplacedWhenTheyGrow(t *testing.T) {
	t.Parallel()
	p := newPlanner(t)
	p.MustExec(`
		CREATE TABLE lk_growing (id INTEGER PRIMARY KEY, other INTEGER) WITH (autovacuum_enabled = FALSE);
		ANALYZE lk_growing; RESET enable_seqscan`)
	p.prepare(`SELECT other FROM lk_growing WHERE id = $1`)
	scanned, _ := p.scans(1)
	require.Equal(t, []string{"lk_growing"}, scanned)

	p.MustExec(`INSERT INTO lk_growing SELECT n, n FROM generate_series(1, 30000) n`)
	assert.Eventually(t, func() bool {
		scanned, _ := p.scans(1)
		return len(scanned) == 0
	}, time.Minute, 100*time.Millisecond)
}

// Neither database shows the statements of a cascade in a plan.
func TestEveryForeignKeyHasAnIndex(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ driver, dsn, query string }{
		{"sqlite", storetest.MigratedDir(t, store.OpenSQLite) + "/" + store.SQLiteFile, `
			SELECT s.name || '.' || f."from" AS name, EXISTS (
				SELECT 1 FROM pragma_index_list(s.name) i JOIN pragma_index_info(i.name) c
				WHERE c.seqno = 0 AND c.name = f."from") AS is_indexed
			FROM sqlite_schema s JOIN pragma_foreign_key_list(s.name) f WHERE s.type = 'table' AND f.seq = 0`},
		{"postgres", storetest.MigratedURL(t, store.OpenPostgres), `
			SELECT conname AS name,
				EXISTS (SELECT 1 FROM pg_index WHERE indrelid = conrelid AND indkey[0] = conkey[1]) AS is_indexed
			FROM pg_constraint WHERE contype = 'f'`},
	} {
		db := sqlx.MustOpen(c.driver, c.dsn)
		var keys []struct {
			Name    string
			Indexed bool `db:"is_indexed"`
		}
		require.NoError(t, errors.Join(db.Select(&keys, c.query), db.Close()))
		assert.NotEmpty(t, keys)
		for _, key := range keys {
			assert.True(t, key.Indexed, "%s on %s", key.Name, c.driver)
		}
	}
}
