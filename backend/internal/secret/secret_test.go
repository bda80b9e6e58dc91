package secret

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"
)

func cheapHash(t *testing.T, password string) string {
	hash, err := bcrypt.GenerateFromPassword([]byte(password), bcrypt.MinCost)
	require.NoError(t, err)
	return string(hash)
}

func TestAPasswordMatchesHoweverItsAccentsWereTyped(t *testing.T) {
	t.Parallel()
	const composed, decomposed = "B\u00e4renh\u00f6hle", "Ba\u0308renho\u0308hle"
	hash, err := HashPassword(decomposed)
	require.NoError(t, err)
	assert.True(t, PasswordMatches(hash, composed))
	assert.True(t, PasswordMatches(cheapHash(t, composed), decomposed))
	assert.True(t, PasswordMatches(cheapHash(t, decomposed), decomposed), "an imported hash of the text as typed")
	assert.False(t, PasswordMatches(cheapHash(t, composed), "Barenhohle"))
}

func TestAHashFromCollabAuthMatches(t *testing.T) {
	t.Parallel()
	assert.True(t, PasswordMatches("$2a$10$lNRDgB9uYdH1SLq1WxVBmuJxI8XJrKJ6xSEUkRX37fdTqa.uxpDeu", "Grüne-Tür-42"))
}

func TestALongPasswordIsNeverCut(t *testing.T) {
	longest := strings.Repeat("a", 72)
	hash := cheapHash(t, longest)
	assert.True(t, PasswordMatches(hash, longest))
	assert.False(t, PasswordMatches(hash, longest+"b"))

	hash, err := HashPassword(longest + "b")
	require.NoError(t, err)
	assert.True(t, PasswordMatches(hash, longest+"b"))
	for _, other := range []string{longest, longest + "c", string(bcryptInput(longest + "b"))} {
		assert.False(t, PasswordMatches(hash, other))
	}
	assert.Equal(t, "\xff"+"+LJtmv9npah36rCEDxH0nvZ1oFYm0S6qlvK1neASZ60", string(bcryptInput(longest+"b")), "stored hashes rest on this")
}

func TestTheDecoyCostsAsMuchAsARealHash(t *testing.T) {
	t.Parallel()
	cost, err := bcrypt.Cost([]byte(decoyHash))
	require.NoError(t, err)
	assert.Equal(t, bcryptCost, cost)
	// Any other error would mean that bcrypt gave up before doing its work.
	assert.Equal(t, bcrypt.ErrMismatchedHashAndPassword, bcrypt.CompareHashAndPassword([]byte(decoyHash), []byte("anything")))
}

func boxes(t *testing.T) (ours, theirs *Box) {
	ours, err := NewBox("one key")
	require.NoError(t, err)
	theirs, err = NewBox("another key")
	require.NoError(t, err)
	return ours, theirs
}

func TestASealedSecretOpensOnlyWithItsKeyAndForItsClient(t *testing.T) {
	ours, theirs := boxes(t)
	sealed := ours.SealClientSecret("1", "garden-sensor+7")
	assert.NotContains(t, string(sealed), "garden")
	opened, err := ours.OpenClientSecret("1", sealed)
	require.NoError(t, err)
	assert.Equal(t, "garden-sensor+7", opened)

	_, err = ours.OpenClientSecret("2", sealed)
	assert.ErrorIs(t, err, ErrUnsealable)
	_, err = theirs.OpenClientSecret("1", sealed)
	assert.ErrorIs(t, err, ErrUnsealable)
	_, err = ours.OpenClientSecret("1", nil)
	assert.ErrorIs(t, err, ErrUnsealable)
}

func TestANoteOpensOnlyUnchangedAndUnderItsLabel(t *testing.T) {
	ours, theirs := boxes(t)
	note, err := ours.SealNote("label", "state")
	require.NoError(t, err)
	var state string
	require.NoError(t, ours.OpenNote("label", note, &state))
	assert.Equal(t, "state", state)

	assert.ErrorIs(t, ours.OpenNote("other label", note, &state), ErrUnsealable)
	assert.ErrorIs(t, theirs.OpenNote("label", note, &state), ErrUnsealable)
	for i := range note {
		changed := []byte(note)
		changed[i] ^= 1
		assert.ErrorIs(t, ours.OpenNote("label", string(changed), &state), ErrUnsealable)
		assert.ErrorIs(t, ours.OpenNote("label", note[:i], &state), ErrUnsealable)
	}
}

func TestASignatureDependsOnTheKeyAndOnWhereItsPartsEnd(t *testing.T) {
	ours, theirs := boxes(t)
	assert.NotEqual(t, ours.Sign("l", "ab", "c"), ours.Sign("l", "a", "bc"))
	assert.NotEqual(t, ours.Sign("l", "a"), theirs.Sign("l", "a"))
}

func TestAGeneratedSecretIsLettersAndDigits(t *testing.T) {
	first := ClientSecret()
	assert.Regexp(t, `^[A-Za-z0-9]{40}$`, first)
	assert.NotEqual(t, first, ClientSecret())
}
