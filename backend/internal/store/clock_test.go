package store

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryTimeThatAWrongClockCanWriteIsDatedBack(t *testing.T) {
	covered := []string{
		"lk_clock.trusted_at", "lk_clock.seen_at", "lk_signing_keys.active_at", "lk_access_tokens.issued_at", "lk_access_tokens.expires_at",
		"lk_users.expires_at", "lk_former_users.deleted_at", "lk_consents.granted_at", // an admin's own date, and those that decide nothing
	}
	for _, dated := range datedColumns {
		for column := range strings.FieldsSeq(dated.columns) {
			covered = append(covered, dated.table+"."+column)
		}
	}
	tables, err := tablesOf(t.Context(), LatestSchema())
	require.NoError(t, err)
	for _, table := range tables {
		for _, c := range table.Columns {
			if strings.HasSuffix(c.Name, "_at") && !slices.Contains([]string{"created_at", "updated_at"}, c.Name) {
				assert.Contains(t, covered, table.Name+"."+c.Name)
			}
		}
	}
}
