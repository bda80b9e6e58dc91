package config

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestADotenvValueMeansWhatItMeantToNode(t *testing.T) {
	for line, value := range map[string]string{
		`K=pa$$word$HOME${PATH}`:       `pa$$word$HOME${PATH}`,
		`K="pa$$word$HOME"`:            `pa$$word$HOME`,
		`K=back\slash\n`:               `back\slash\n`,
		`K="back\slash\\ \t"`:          `back\slash\\ \t`,
		`K="two\nlines"`:               "two\nlines",
		`K='two\nlines'`:               `two\nlines`,
		"K=\"two\nlines\"":             "two\nlines",
		`K="say \"hi\" # now"`:         `say \"hi\" # now`,
		`K="C:\keys\"`:                 `C:\keys\`,
		`K=cut#here`:                   `cut`,
		`K=cut # here`:                 `cut`,
		`K="kept#here" # but not this`: `kept#here`,
		"K=`it's \"both\"`":            `it's "both"`,
		`K=it's`:                       `it's`,
		`K="never closed`:              `"never closed`,
		`K="a" and "b"`:                `a" and "b`,
		`K='  spaced  '`:               `  spaced  `,
		`  export K =  a b  `:          `a b`,
		`K: colon`:                     `colon`,
		`K=a=b==`:                      `a=b==`,
		`K=`:                           ``,
		`K=""`:                         ``,
		"K=first\nK=second":            `second`,
	} {
		settings, _ := parseDotenv("BEFORE=1\n" + line + "\nAFTER=2\n")
		assert.Equal(t, map[string]string{"BEFORE": "1", "K": value, "AFTER": "2"}, settings, line)
	}
}

func TestADoubtfulDotenvLineIsWarnedAboutWithoutItsValue(t *testing.T) {
	_, warnings := parseDotenv("# fine\nPGPASSWORD=hunter#2\nset SERVER_PORT=1\nSERVER_PROT=1\nserver_tls=true\n" +
		"NODE_ENV=production\nSERVER_PORT=1 # fine\nSERVER_PORT=2\n")
	assert.Equal(t, []string{
		".env, line 2: PGPASSWORD ends at its #; put the value between single quotes to keep all of it",
		".env, line 3: this is not NAME=value, and was skipped",
		".env, line 4: SERVER_PROT is not a setting; check its spelling against SERVER_PORT",
		".env, line 5: server_tls is not a setting; check its spelling against SERVER_TLS",
		".env, line 8: SERVER_PORT stands twice; the later one counts",
	}, warnings)
}

func TestTheEnvironmentComesBeforeDotenvEvenWhereItIsEmpty(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile(".env", []byte("\ufeffOIDC_EMAIL_DOMAIN=file.example\r\nSERVER_PORT=1\r\nDATA_DIR=file\r\n"), 0o600))
	t.Setenv("SERVER_PORT", "2")
	t.Setenv("DATA_DIR", "")
	c, err := Load()
	require.NoError(t, err)
	assert.Equal(t, "file.example", c.EmailDomain)
	assert.Equal(t, 2, c.Port)
	assert.Equal(t, "./data", c.DataDir)
}

func TestTheManualNamesEverySetting(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/configuration.md")
	require.NoError(t, err)
	for field := range reflect.TypeFor[Config]().Fields() {
		if name := field.Tag.Get("env"); name != "" {
			assert.True(t, strings.Contains(string(manual), "`"+name+"`"), name)
		}
	}
}
