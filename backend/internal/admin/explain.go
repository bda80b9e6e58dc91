package admin

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
)

// Explanation answers "why was this refused?".
type Explanation struct {
	Why   string `json:"why"`
	Cures []Cure `json:"cures"`
	// Mended is set when the records show that the same request would now pass.
	Mended bool `json:"mended"`
}

// Cure leads to the place in the editor where something can be mended.
type Cure struct {
	Label string `json:"label"`
	Path  string `json:"path"`
}

var placeholder = regexp.MustCompile(`\{\w+\}`)

func (c *eventCase) explain() *Explanation {
	r, known := reasons[c.What]
	if !known {
		r = reason{
			why:   "This version of Latchkey has no words for the reason “{what}”. What was recorded is shown below.",
			cures: []Cure{{"Open {client}", "/clients/{clientId}"}, {"Open {user}", "/users/{userId}"}},
		}
	}
	e := &Explanation{Why: c.fill(r.why), Cures: []Cure{}, Mended: c.mended()}
	for _, cure := range r.cures {
		lacksUser := c.user == nil && strings.Contains(cure.Path, "{userId}")
		lacksClient := c.client == nil && strings.Contains(cure.Path, "{clientId}")
		if !lacksUser && !lacksClient {
			e.Cures = append(e.Cures, Cure{c.fill(cure.Label), c.fill(cure.Path)})
		}
	}
	return e
}

// fill replaces in one pass, so that braces in a stranger's text stay text.
func (c *eventCase) fill(text string) string {
	return placeholder.ReplaceAllStringFunc(text, func(match string) string {
		switch key := strings.Trim(match, "{}"); key {
		case "user":
			if c.user != nil {
				return c.user.Name
			}
			return cmp.Or(c.Username, "the user")
		case "client":
			return cmp.Or(c.ClientName, "an app")
		case "userId":
			return c.UserID
		case "clientId":
			return c.ClientID
		case "what":
			return c.What
		case "cause":
			return cmp.Or(c.detailText(key), "the cause was not recorded")
		default:
			return inWords(c.Detail[key])
		}
	})
}

func inWords(value any) string {
	switch value := value.(type) {
	case nil:
		return "…"
	case []any:
		words := make([]string, len(value))
		for i, item := range value {
			words[i] = inWords(item)
		}
		return strings.Join(words, ", ")
	}
	return fmt.Sprint(value)
}

// mended is false wherever the records cannot tell.
func (c *eventCase) mended() bool {
	if c.What == string(account.DeniedUserOff) || c.What == string(account.DeniedUserExpired) {
		return c.user != nil && c.user.Active(c.now)
	}
	if c.client == nil {
		return false
	}
	switch c.What {
	case activity.RedirectMismatch, activity.LogoutMismatch:
		return c.client.MatchesURI(*listFor(c.What, c.client), c.detailText("sent"))
	case activity.WrongSecret, activity.MissingSecret, activity.UnexpectedSecret, activity.NoStoredSecret,
		activity.PKCERequired:
		return c.client.LastTokenAt.After(c.At)
	case activity.LacksAuthClient:
		return c.client.MayHoldOwnTokens()
	case activity.LacksAuthInfo:
		return c.client.MayIntrospect()
	case activity.OlderGrantsOff:
		return c.client.AllowOlderGrants
	case activity.DeviceGrantOff:
		return c.client.AllowDeviceGrant
	case activity.PreflightOff:
		return c.client.AllowPreflight
	case string(account.DeniedClientOff):
		return !c.client.ClientDisabled
	case string(account.DeniedNotForUsers):
		return c.client.MayHoldUserTokens()
	case string(account.DeniedMissingRole), string(account.DeniedBlocked), string(account.DeniedNotChosen),
		string(account.DeniedOutsideHours):
		return c.user != nil && account.Deny(c.user, c.client, c.now) == account.Allowed
	}
	return false
}
