package account

import (
	"fmt"
	"regexp"
	"strings"
)

var addressForm = regexp.MustCompile(`^[^@]+@[a-z0-9-]+(\.[a-z0-9-]+)+$`)

// Email is the stand-in address for apps that insist on one. An "@" in a
// username that is no address becomes "+".
func (u *User) Email(domain string) string {
	name := strings.ToLower(u.Username)
	if addressForm.MatchString(name) {
		return name
	}
	return strings.ReplaceAll(name, "@", "+") + "@" + strings.ToLower(domain)
}

// CheckEmails fails if two of the users would get one address, as "anna" and
// "anna@home.invalid" do. Apps link accounts by it and would merge the two.
func CheckEmails(users []User, domain string) error {
	owners := make(map[string]string, len(users))
	for i := range users {
		email := users[i].Email(domain)
		if other, taken := owners[email]; taken {
			return fmt.Errorf("the users %q and %q would both be %s to apps", other, users[i].Username, email)
		}
		owners[email] = users[i].Username
	}
	return nil
}
