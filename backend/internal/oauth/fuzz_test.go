package oauth

import (
	"encoding/base64"
	"errors"
	"net/url"
	"testing"

	"github.com/stretchr/testify/require"
)

// requireRefusal holds an error to the characters of RFC 6749, section 5.2, which also keeps it safe in a header.
func requireRefusal(t *testing.T, err error) {
	t.Helper()
	e, refused := errors.AsType[*Error](err)
	require.True(t, refused, err)
	require.Regexp(t, `^[ !#-\[\]-~]+$`, e.Description)
}

func FuzzAnyHeaderGivesARefusalOrAClientThatCanBeLookedUp(f *testing.F) {
	for _, basic := range []string{"a%2Db:s", "c:foo+bar", "c:", ":", "c", "c%00:s", "c%ff:s", "c:\xfc", "c:100%"} {
		f.Add("Basic "+base64.StdEncoding.EncodeToString([]byte(basic)), "", "")
	}
	f.Add("Bearer token", "c", "s")
	f.Add("basic  Yzpz==", "c", "other")
	f.Add("Basic -_!", "", "")
	f.Fuzz(func(t *testing.T, header, id, secret string) {
		params, err := ReadParams(url.Values{"client_id": {id}, "client_secret": {secret}})
		if err != nil {
			return
		}
		c, err := readCredentials(header, params)
		if err != nil {
			requireRefusal(t, err)
			return
		}
		require.True(t, IsText(c.clientID))
		require.NotContains(t, c.secrets, "")
		if id != "" {
			require.Equal(t, id, c.clientID)
		}
		if secret != "" {
			require.Equal(t, []string{secret}, c.secrets, "the header must not add a second guess")
		}
	})
}

func FuzzASecretInBasicIsFoundWhetherOrNotItWasEncoded(f *testing.F) {
	for _, secret := range []string{"foo+bar", "a b", "100%", "%41", "a:b", "Grüne-Tür", "???>>>"} {
		f.Add(secret)
	}
	f.Fuzz(func(t *testing.T, secret string) {
		if secret == "" || !IsText(secret) {
			return
		}
		for _, sent := range []string{secret, url.QueryEscape(secret)} {
			c, err := readCredentials("Basic "+base64.StdEncoding.EncodeToString([]byte("a%2Db:"+sent)), nil)
			require.NoError(t, err)
			require.Equal(t, "a-b", c.clientID)
			require.Contains(t, c.secrets, secret)
		}
	})
}

func FuzzAnyQueryGivesARefusalOrItsKnownParametersAsText(f *testing.F) {
	for _, seed := range []string{
		"client_id=a&state=%2F&scope=openid,profile", "state=a&state=a", "state=&nonce", "nonce=%00", "nonce=%ff",
		"resource=a&resource=b", "other=%00&other=1", "%22=1",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, query string) {
		values, _ := url.ParseQuery(query)
		params, err := ReadParams(values)
		if err != nil {
			requireRefusal(t, err)
			return
		}
		for name, value := range params {
			require.True(t, IsParam(name) && IsText(value), name)
		}
		for name, sent := range values {
			if IsParam(name) && name != "resource" && name != "ui_locales" {
				require.Equal(t, sent, []string{params[name]})
			}
		}
	})
}
