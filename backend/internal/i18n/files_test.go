package i18n

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func messagesOf(t *testing.T, l *Language) (messages map[string]any) {
	require.NoError(t, json.Unmarshal(must(files.ReadFile("languages/"+l.Tag+".json")), &messages))
	return messages
}

func placeholdersOf(text string) []string {
	found := regexp.MustCompile(`\{[^{}]*\}|[{}]`).FindAllString(text, -1)
	slices.Sort(found)
	return slices.DeleteFunc(found, func(one string) bool { return one == "{count}" })
}

func TestEachLanguageHasEveryMessageWithItsPlaceholdersAndPlurals(t *testing.T) {
	english := messagesOf(t, English)
	for _, l := range All() {
		t.Run(l.Tag, func(t *testing.T) {
			messages := messagesOf(t, l)
			require.ElementsMatch(t, slices.Collect(maps.Keys(english)), slices.Collect(maps.Keys(messages)))
			assert.Contains(t, []string{"ltr", "rtl"}, l.Direction())
			for id, original := range english {
				require.IsType(t, original, messages[id], id)
				if original, plain := original.(string); plain {
					assert.NotEmpty(t, strings.TrimSpace(l.Text(id)), id)
					assert.NotContains(t, l.Text(id), "{count}", id)
					assert.Equal(t, placeholdersOf(original), placeholdersOf(l.Text(id)), id)
					continue
				}
				// A form may spell its number out only if it has no other: Ukrainian's "one" is also for 21.
				seen := map[string]bool{}
				for count := 1; count <= 125; count++ {
					text := l.Text(id, "count", count)
					require.Empty(t, placeholdersOf(text), "%s lacks the form for %d", id, count)
					require.False(t, seen[text], "%s does not show the number %d", id, count)
					seen[text] = true
				}
			}
		})
	}
}

func TestTheSourceUsesEveryMessageAndNoOther(t *testing.T) {
	ids := slices.Collect(maps.Keys(messagesOf(t, English)))
	var groups []string
	for _, id := range ids {
		groups = append(groups, strings.Split(id, ".")[0])
	}
	quotedID, used := regexp.MustCompile(`"((?:`+strings.Join(groups, "|")+`)\.[a-z_]+)"`), map[string]bool{}
	for _, pattern := range []string{"*.go", "../signin/*.go", "../web/*/*.go", "../web/pages/templates/*.html"} {
		for _, path := range must(filepath.Glob(pattern)) {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			for _, match := range quotedID.FindAllStringSubmatch(string(must(os.ReadFile(path))), -1) {
				used[match[1]] = true
			}
		}
	}
	assert.ElementsMatch(t, ids, slices.Collect(maps.Keys(used)), "A is en.json, and B the source")
}
