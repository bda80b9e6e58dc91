package keys_test

import (
	"os"
	"testing"

	"latchkey/backend/internal/store/storetest"
)

func TestMain(m *testing.M) { os.Exit(storetest.Main(m)) }
