package transfer

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
)

// Check applies the field rules, and finds the records that clash with each other.
// It needs no database, so a refusal leaves none behind.
func (r *Records) Check(cfg *config.Config) error {
	taken := owners{}
	var users []account.User
	for i := range r.users {
		u := &r.users[i]
		if u.Tidy(); u.Name == "" {
			u.Name = u.Username
		}
		u.adopt(u.Check(), "username", u.Name == u.Username)
		u.ID = u.tidyID(u.ID)
		taken.claim(u.origin, u.keys())
		users = append(users, u.User)
	}
	for i := range r.clients {
		c := &r.clients[i]
		if c.Tidy(); c.Name == "" {
			c.Name = c.ClientID
		}
		c.adopt(c.Check(cfg.Issuer), "clientId", c.Name == c.ClientID)
		if c.Public && c.secret != "" {
			c.problems.Add("clientSecret", "A public client has no secret. Leave out one or the other.")
		} else if c.secret != "" {
			c.problems.Add("clientSecret", account.CheckClientSecret(c.secret))
		}
		c.ID = c.tidyID(c.ID)
		taken.claim(c.origin, clientKeys(&c.Client))
	}
	return cmp.Or(r.refusal(), checkEmails(users, cfg))
}

func checkEmails(users []account.User, cfg *config.Config) error {
	if err := account.CheckEmails(users, cfg.EmailDomain); err != nil {
		return fmt.Errorf("nothing was imported: %w; change a username or OIDC_EMAIL_DOMAIN", err)
	}
	return nil
}

// adopt takes over problems. A name that only repeats a bad identifier has none of its own.
func (o origin) adopt(problems account.Problems, identifier string, nameRepeatsIt bool) {
	if nameRepeatsIt && problems[identifier] != "" {
		delete(problems, "name")
	}
	for field, problem := range problems {
		o.problems.Add(field, problem)
	}
}

func (o origin) tidyID(id string) string {
	if id = strings.TrimSpace(id); id == "" {
		return ""
	}
	parsed, err := uuid.Parse(id)
	if err != nil {
		o.problems.Add("id", "Use a UUID, or leave it out to have one made.")
		return ""
	}
	return parsed.String()
}

// uniqueKeys maps the fields that no two records share to their values; "" is none.
// Users and clients have one range of IDs, as either can be a token's subject.
type uniqueKeys map[string]string

func userKeys(u *account.User) uniqueKeys {
	return uniqueKeys{"id": u.ID, "username": strings.ToLower(u.Username), "number": strconv.FormatInt(u.Number, 10)}
}

func (u *user) keys() uniqueKeys {
	keys := userKeys(&u.User)
	if !u.hasNumber {
		delete(keys, "number")
	}
	return keys
}

func clientKeys(c *account.Client) uniqueKeys {
	return uniqueKeys{"id": c.ID, "clientId": c.ClientID, "protectedSite": c.ProtectedSite}
}

// owners knows, for a field and a value, the record that has it.
type owners map[[2]string]string

// claim notes a problem for each of the record's keys that another has.
func (taken owners) claim(o origin, keys uniqueKeys) {
	for field, value := range keys {
		owner, clash := taken[[2]string{field, value}]
		switch {
		case value == "":
		case clash && field == "username":
			o.problems.Add(field, fmt.Sprintf("It is also that of %s. Upper and lower case count as the same.", owner))
		case clash:
			o.problems.Add(field, fmt.Sprintf("It is also that of %s.", owner))
		default:
			taken[[2]string{field, value}] = o.where
		}
	}
}

func (taken owners) has(field, value string) bool { return taken[[2]string{field, value}] != "" }
