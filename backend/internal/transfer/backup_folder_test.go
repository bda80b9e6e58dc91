package transfer_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/transfer"
)

func TestABackupIntoAMissingFolderNamesTheFolder(t *testing.T) {
	t.Parallel()
	present := t.TempDir()
	missing := filepath.Join(present, "nodir")
	assert.ErrorContains(t, transfer.CheckOverwrite(filepath.Join(missing, "x"), false), "the folder "+missing+" does not exist")
	assert.NoError(t, transfer.CheckOverwrite(filepath.Join(present, "x"), false))
}
