package store

import (
	"errors"
	"strings"

	"github.com/lib/pq"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// SQLSTATEs of PostgreSQL.
const (
	codeReadOnly     = "25006"
	codeNotPermitted = "42501"
	codeLockTimeout  = "55P03"
	codeCanceled     = "57014"
)

// postgresCode returns the SQLSTATE of err, or "".
func postgresCode(err error) string {
	if e, ok := errors.AsType[*pq.Error](err); ok {
		return string(e.Code)
	}
	return ""
}

// sqliteCode returns the extended result code of err, or 0.
func sqliteCode(err error) int {
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		return e.Code()
	}
	return 0
}

func isDeadlock(err error) bool { return postgresCode(err) == "40P01" }

// isUnstorable knows PostgreSQL's refusal of text that its encoding cannot hold.
func isUnstorable(err error) bool {
	return postgresCode(err) == "22P05" || postgresCode(err) == "22021"
}

func isMissingParent(err error) bool {
	return postgresCode(err) == "23503" || sqliteCode(err) == sqlite3.SQLITE_CONSTRAINT_FOREIGNKEY
}

// takenField names the field of a uniqueness violation. PostgreSQL's message
// has the constraint's name, table_column, and SQLite's has table.column.
func takenField(err error) (string, bool) {
	code := sqliteCode(err)
	takenInSQLite := code == sqlite3.SQLITE_CONSTRAINT_UNIQUE || code == sqlite3.SQLITE_CONSTRAINT_PRIMARYKEY
	if postgresCode(err) != "23505" && !takenInSQLite {
		return "", false
	}
	message := strings.ReplaceAll(err.Error(), ".", "_")
	for constraint, field := range map[string]string{
		"lk_users_number":           "number",
		"lk_users_username_lower":   "username",
		"lk_clients_client_id":      "clientId",
		"lk_clients_protected_site": "protectedSite",
	} {
		if strings.Contains(message, constraint) {
			return field, true
		}
	}
	return "id", true
}
