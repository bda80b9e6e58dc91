package pages

import (
	"slices"
	"strings"

	"latchkey/backend/internal/account"
)

// consentView puts into plain words what a client would get. resource is the protected site that it names, or nil.
func (p *Pages) consentView(r *request, client, resource *account.Client, scope []string, resume string) view {
	user := &r.visitor.Session.User
	wishes := []string{r.t("consent.identity")}
	var permissions []string
	standIn := user.Email(p.cfg.EmailDomain)
	isOwn := strings.EqualFold(standIn, user.Username)
	scope = withUnasked(scope, user, client)
	for _, one := range scope {
		switch one {
		case account.ScopeOpenID, account.ScopeNone:
		case account.ScopeProfile:
			wishes = append(wishes, r.t("consent.profile"))
		case account.ScopeEmail:
			if _, email := user.IdentityAt(client.ClientID, p.cfg.EmailDomain); email != standIn || isOwn {
				wishes = append(wishes, r.t("consent.email", "email", email))
			} else {
				wishes = append(wishes, r.t("consent.stand_in", "email", email))
			}
		case account.ScopeGroups:
			wishes = append(wishes, r.t("consent.groups"))
		case account.ScopeOffline:
			wishes = append(wishes, r.t("consent.offline"))
		default:
			permissions = append(permissions, one)
		}
	}
	if other := user.Apps[client.ClientID].Claims.Custom(); len(other) > 0 {
		wishes = append(wishes, r.t("consent.claims", "claims", r.language().List(other, "list.and")))
	}
	if resource != nil && resource.ID != client.ID {
		wishes = append(wishes, r.t("consent.site", "site", resource.Name))
	}
	return view{
		"Title": r.t("consent.title", "app", client.Name), "Client": client, "User": user, "Wishes": wishes,
		"Permissions": r.language().List(permissions, "list.and"), "Switch": switchPath(resume),
		"CSRF": p.visits.CSRF(r.Ctx, r.visitor.Session), "Problem": r.outcome.Problem, "Guarded": true,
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
