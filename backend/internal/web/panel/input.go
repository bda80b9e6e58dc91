package panel

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/jsonobject"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

// members maps each name that a request may hold to the place for its value.
type members map[string]any

// fixed stands in members for a field that exists but cannot be set.
type fixed struct{}

func membersToCreate[R account.Record](record *R) members {
	m := members{"id": fixed{}}
	for _, field := range account.Fields(record) {
		m[field.Name] = field.Value
	}
	return m
}

func membersToEdit[R account.Record](record *R, version *int64) members {
	m := membersToCreate(record)
	m["version"] = version
	for _, field := range account.Fields(record) {
		if field.Fixed {
			m[field.Name] = fixed{}
		}
	}
	return m
}

const notText = "Use only characters that can be typed."

// readBody fills the members from a JSON object. One that is left out keeps the value that its place has.
func readBody(c *fiber.Ctx, into members, required ...string) error {
	if !visit.HasType(c, fiber.MIMEApplicationJSON) {
		return oauth.InvalidRequest("the Content-Type must be application/json")
	}
	sent, err := visit.JSONMembers(c.Request().Body()) // Fiber's own Body would inflate a compressed one without limit
	if err != nil {
		return err
	}
	problems, seen := account.Problems{}, map[string]bool{}
	for _, member := range sent {
		if seen[member.Name] {
			problems.Add(member.Name, "This field was sent twice.")
		}
		seen[member.Name] = true
		problems.Add(member.Name, readMember(member.Value, into[member.Name]))
	}
	for _, name := range required {
		if !seen[name] {
			problems.Add(name, "This field is missing.")
		}
	}
	return problems.Err()
}

// sends reports whether the body has a member.
func sends(c *fiber.Ctx, name string) bool {
	sent, _ := visit.JSONMembers(c.Request().Body()) // readBody reports a fault
	return slices.ContainsFunc(sent, func(m jsonobject.Member) bool { return m.Name == name })
}

// readMember returns what is wrong with a value, or "".
func readMember(value json.RawMessage, place any) string {
	null := string(value) == "null"
	fits := func() bool { return !null && json.Unmarshal(value, place) == nil }
	switch place := place.(type) {
	case fixed:
		return "This field cannot be changed."
	case *bool:
		return unless(fits(), "Use true or false.")
	case *int64:
		return unless(fits(), "Use a whole number of at most 15 digits.")
	case *time.Time:
		if *place = (time.Time{}); null {
			return ""
		}
		return unless(fits() && !place.IsZero(), "Use a date and a time of day.")
	case **bool:
		*place = nil // the stored one may be shared
		return unless(null || fits(), "Use true, false or null.")
	case *account.Claims:
		*place = nil
		return unless(null || fits() && isIntact(string(value)), "Use names with their values.")
	case *account.Apps:
		strict := json.NewDecoder(bytes.NewReader(value))
		strict.DisallowUnknownFields()
		return unless(strict.Decode(place) == nil && isIntact(string(value)), "Use client IDs with their settings.")
	case *string:
		if !fits() {
			return "Use text."
		}
		return unless(isIntact(*place), notText)
	case *[]string:
		var items []*string
		if !fits() || json.Unmarshal(value, &items) != nil || slices.Contains(items, nil) {
			return "Use a list of texts."
		}
		return unless(isIntact(strings.Join(*place, "")), notText)
	}
	return "There is no such field."
}

func unless(ok bool, problem string) string {
	if ok {
		return ""
	}
	return problem
}

// isIntact refuses NUL, which PostgreSQL cannot hold, and U+FFFD, which stands for invalid UTF-8 or
// half a surrogate pair.
func isIntact(text string) bool { return !strings.ContainsAny(text, "\x00\uFFFD") }

// readQuery fills the members, which are texts or page numbers and all optional, from the URL.
func readQuery(c *fiber.Ctx, into members) error {
	query, err := visit.Query(c)
	if err != nil {
		return err
	}
	problems := account.Problems{}
	for name, values := range query {
		problems.Add(name, unless(len(values) == 1, "This parameter was sent twice."))
		switch place := into[name].(type) {
		case *string:
			*place = values[0]
			problems.Add(name, unless(isIntact(*place), notText))
		case *int64:
			*place, err = strconv.ParseInt(values[0], 10, 32)
			problems.Add(name, unless(err == nil && *place > 0, "Use a whole number above 0."))
		default:
			problems.Add(name, "There is no such parameter.")
		}
	}
	return problems.Err()
}

var idForm = regexp.MustCompile(`^[0-9A-Za-z_-]+$`) // a passkey's is base64url, of any length

// hasPlainIDs reports whether each of the path's parameters could be the ID of a row.
func hasPlainIDs(c *fiber.Ctx) bool {
	for _, id := range c.AllParams() {
		if !idForm.MatchString(id) {
			return false
		}
	}
	return true
}
