package oauthapi_test

import (
	"os"
	"testing"

	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }
