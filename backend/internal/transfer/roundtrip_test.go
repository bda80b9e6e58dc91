package transfer_test

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jmoiron/sqlx"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/transfer"
)

// catalogColumn is a column as PostgreSQL itself reports it, which owes nothing to the code under test.
type catalogColumn struct {
	Table, Name, Kind string
	Nullable          bool
	// Parent is the table.column that this one refers to, or "".
	Parent string
}

// catalog lists the columns of each table, each table after those that it refers to.
func catalog(t *testing.T, db *sqlx.DB) (tables [][]catalogColumn) {
	var columns []catalogColumn
	require.NoError(t, db.Select(&columns, `
		SELECT c.relname AS table, a.attname AS name, format_type(a.atttypid, NULL) AS kind, NOT a.attnotnull AS nullable,
			coalesce(f.confrelid::regclass::text || '.' || p.attname, '') AS parent
		FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
		LEFT JOIN pg_constraint f ON f.conrelid = c.oid AND f.contype = 'f' AND a.attnum = ANY (f.conkey)
		LEFT JOIN pg_attribute p ON p.attrelid = f.confrelid AND p.attnum = f.confkey[array_position(f.conkey, a.attnum)]
		WHERE c.relkind = 'r' AND c.relnamespace = 'public'::regnamespace AND c.relname <> 'lk_migrations'
		ORDER BY c.oid, a.attnum`))
	for i, column := range columns {
		if i == 0 || column.Table != columns[i-1].Table {
			tables = append(tables, nil)
		}
		tables[len(tables)-1] = append(tables[len(tables)-1], column)
	}
	depths := map[string]int{}
	for range tables {
		for _, column := range columns {
			if parent, _, refers := strings.Cut(column.Parent, "."); refers {
				depths[column.Table] = max(depths[column.Table], depths[parent]+1)
			}
		}
	}
	slices.SortStableFunc(tables, func(a, b []catalogColumn) int { return depths[a[0].Table] - depths[b[0].Table] })
	return tables
}

// draw returns any value that the column can hold in row i. Those of different rows differ.
func (c catalogColumn) draw(t *rapid.T, i, rows int, ids map[string][]any) any {
	label := c.Table + "." + c.Name
	padding := strings.Repeat("~", i) // which the drawn part never ends in; the first row's value may be empty
	switch {
	case c.Nullable && rapid.Bool().Draw(t, label+" is null"):
		return nil
	case c.Parent != "":
		return ids[c.Parent][i]
	case label == "lk_users.apps": // which a restore reads
		return fmt.Sprintf(`{"app %d":{"allowed":%t}}`, i, rapid.Bool().Draw(t, label))
	case label == "lk_clock.id":
		return 1
	case c.Kind == "boolean":
		return rapid.Bool().Draw(t, label)
	case c.Kind == "bigint":
		return rapid.Int64Range(0, 1<<60).Draw(t, label)*int64(rows) + int64(i)
	case c.Kind == "text":
		return strings.TrimRight(strings.ReplaceAll(rapid.String().Draw(t, label), "\x00", ""), "~") + padding
	case c.Kind == "bytea":
		return []byte(strings.TrimRight(string(rapid.SliceOf(rapid.Byte()).Draw(t, label)), "~") + padding)
	}
	t.Fatalf("%s is of type %s, which a backup has no form for", label, c.Kind)
	return nil
}

func everything(t *rapid.T, db *sqlx.DB, tables [][]catalogColumn) (rows []string) {
	for _, columns := range tables {
		var some []string
		require.NoError(t, db.Select(&some, fmt.Sprintf(`
			SELECT '%[1]s' || to_jsonb(t)::text FROM %[1]s t WHERE to_jsonb(t) ->> 'what' IS DISTINCT FROM 'restored'
				AND to_jsonb(t) ->> 'name' IS DISTINCT FROM 'restore_mark' ORDER BY 1`,
			columns[0].Table)))
		require.NotEmpty(t, some)
		rows = append(rows, some...)
	}
	return rows
}

func (h *home) uncheckedBackup() (path string) {
	var backup bytes.Buffer
	require.NoError(h.t, transfer.WriteUnchecked(&backup, h.key().Text, h.db.Dump(h.t.Context(), store.LatestSchema())))
	return save(h.t, backup.Bytes())
}

// As it fills whatever PostgreSQL's catalog lists, this fails for a table or column that a backup misses.
func TestAnyRowsOfEveryTableSurviveAMoveToSQLiteAndBack(t *testing.T) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "5", "rapid.nofailfile": "true"} {
		if option := flag.Lookup(name); option.Value.String() == option.DefValue {
			require.NoError(t, flag.Set(name, value))
		}
	}
	start, end := newHome(t, "DATABASE_URL", storetest.PostgresURL(t)), newHome(t, "DATABASE_URL", storetest.PostgresURL(t))
	between := newHome(t)
	source, target := sqlx.NewDb(openSQL(t, start.cfg.PostgresDSN), "postgres"), sqlx.NewDb(openSQL(t, end.cfg.PostgresDSN), "postgres")
	tables := catalog(t, source)

	rapid.Check(t, func(t *rapid.T) {
		rows, ids := rapid.IntRange(1, 3).Draw(t, "rows"), map[string][]any{}
		for _, columns := range tables {
			table := columns[0].Table
			if table == "lk_key_check" {
				continue
			}
			source.MustExec(`DELETE FROM ` + table)
			for i := range cmp.Or(map[string]int{"lk_clock": 1}[table], rows) {
				var values []any
				for _, column := range columns {
					value, name := column.draw(t, i, rows, ids), table+"."+column.Name
					values, ids[name] = append(values, value), append(ids[name], value)
				}
				source.MustExec(source.Rebind(`INSERT INTO `+table+` VALUES (`+strings.Repeat(",?", len(values))[1:]+`)`), values...)
			}
		}
		move := transfer.RestoreOptions{KeepSignIns: true}
		_, err := between.restore(start.uncheckedBackup(), move, true)
		require.NoError(t, err)
		_, err = end.restore(between.uncheckedBackup(), move, true)
		require.NoError(t, err)
		assert.Equal(t, everything(t, source, tables), everything(t, target, tables))
	})
}
