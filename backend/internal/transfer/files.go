package transfer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"latchkey/backend/internal/account"
)

var bcryptForm = regexp.MustCompile(`^\$2[aby]\$(0[4-9]|[12][0-9]|3[01])\$[./A-Za-z0-9]{53}$`)

// saltedPrefix starts every secret that collab-auth sealed: "Salted__" in base64.
const saltedPrefix = "U2FsdGVkX1"

// ReadUsers adds the users of a JSON file; name is what errors call it.
func (r *Records) ReadUsers(name string, content []byte) error {
	objects, err := readObjects(content, "username")
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	for i, o := range objects {
		u := user{User: account.User{ID: o.text("id"), Role: account.DefaultRole()}}
		o.read(account.Fields(&u.User))
		u.Name, u.password, u.hasNumber = plainSpaces(u.Name), o.text("password"), o.gives("number")
		u.LastLogin, u.CreatedAt, u.UpdatedAt = o.time("lastLogin"), o.time("createdAt"), o.time("updatedAt")
		o.refuseTheRest()
		if strings.TrimSpace(u.Username) == "" {
			o.problems.Add("username", "It is required.")
		}
		if u.password == "" {
			o.problems.Add("password", "It is required.")
		} else if bcryptForm.MatchString(u.password) {
			o.problems.Add("password", "This is a hash. Give the password itself, or use --from-collab-auth.")
		}
		o.problems.Add("password", checkStandIn(u.password, "password"))
		o.problems.Add("password", account.CheckPassword(u.password))
		u.origin = origin{place(name, i, u.Username), o.problems}
		r.users = append(r.users, u)
	}
	return nil
}

// ReadClients adds the clients of a JSON file; name is what errors call it.
func (r *Records) ReadClients(name string, content []byte) error {
	objects, err := readObjects(content, "clientId")
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	for i, o := range objects {
		c := client{Client: account.Client{ID: o.text("id"), AllowDeviceGrant: true}}
		o.read(account.Fields(&c.Client))
		c.Name, c.secret = plainSpaces(c.Name), o.text("clientSecret")
		c.CreatedAt, c.UpdatedAt = o.time("createdAt"), o.time("updatedAt")
		if !o.gives("allowOlderGrants") {
			c.AllowOlderGrants = !c.Public
		}
		c.origin = origin{place(name, i, c.ClientID), o.problems}
		if _, given := o.values["defaultScope"]; given { // early versions of collab-auth had it
			delete(o.values, "defaultScope")
			r.notes = append(r.notes, c.where+": defaultScope has no job here and was left out.")
		}
		o.refuseTheRest()
		if strings.TrimSpace(c.ClientID) == "" {
			o.problems.Add("clientId", "It is required.")
		}
		if strings.HasPrefix(c.secret, saltedPrefix) {
			o.problems.Add("clientSecret", "This is encrypted. Give the secret itself, or use --from-collab-auth.")
		}
		o.problems.Add("clientSecret", checkStandIn(c.secret, "secret"))
		r.clients = append(r.clients, c)
	}
	return nil
}

func place(file string, index int, name string) string {
	if name == "" {
		return fmt.Sprintf("%s, record %d", file, index+1)
	}
	return fmt.Sprintf("%s, record %d (%.60q)", file, index+1, name)
}

// plainSpaces mends the no-break spaces that spreadsheets and web pages put into names.
func plainSpaces(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Zs, r) {
			return ' '
		}
		return r
	}, name)
}
