package pages

import (
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/visit"
)

// consentView puts into plain words what a client would get.
func (p *Pages) consentView(r *request, client *account.Client, scope []string, resume string) view {
	user := &r.visitor.Session.User
	wishes := []string{"Know that it is you"}
	var permissions []string
	standIn := user.Email(p.cfg.EmailDomain)
	isOwn := strings.EqualFold(standIn, user.Username)
	scope = withUnasked(scope, user, client)
	for _, one := range scope {
		switch one {
		case account.ScopeOpenID, account.ScopeNone:
		case account.ScopeProfile:
			wishes = append(wishes, "Know your name and username")
		case account.ScopeEmail:
			if _, email := user.IdentityAt(client.ClientID, p.cfg.EmailDomain); email != standIn || isOwn {
				wishes = append(wishes, "Know your email address ("+email+")")
			} else {
				wishes = append(wishes, "Get a stand-in email address for you ("+email+")")
			}
		case account.ScopeGroups:
			wishes = append(wishes, "Know what you are allowed to do there")
		case account.ScopeOffline:
			wishes = append(wishes, "Stay connected while you are away")
		default:
			permissions = append(permissions, one)
		}
	}
	if other := user.Apps[client.ClientID].Claims.Custom(); len(other) > 0 {
		wishes = append(wishes, "Know what was set for you there ("+listed(other, "and")+")")
	}
	return view{
		"Title": "Continue to " + client.Name + "?", "Client": client, "User": user, "Wishes": wishes,
		"Permissions": listed(permissions, "and"), "Switch": visit.LoginPath(resume, true),
		"CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session),
	}
}

// withUnasked adds the scopes that stand for what an admin has set, which a client gets without asking.
func withUnasked(scope []string, user *account.User, client *account.Client) []string {
	claims, all := user.Apps[client.ClientID].Claims, slices.Clone(scope)
	add := func(one string, sent bool) {
		if sent && !slices.Contains(all, one) {
			all = append(all, one)
		}
	}
	add(account.ScopeProfile, claims[account.ClaimName] != nil || claims[account.ClaimUsername] != nil)
	add(account.ScopeEmail, claims[account.ClaimEmail] != nil)
	add(account.ScopeGroups, user.LevelAt(client) != "")
	return all
}
