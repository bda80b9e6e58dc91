package account

import (
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/icon"
)

// Client is an app, API, device or protected site. Field explains the tags.
type Client struct {
	ID       string `json:"id"`
	Name     string `json:"name" edit:"yes"`
	ClientID string `json:"clientId" edit:"once"`
	// Description is what relatives call it, such as "Photos".
	Description string `json:"description" edit:"yes"`
	// Icon names a bundled icon. UploadedIcon, the name of an icon.Upload, is shown in its place.
	Icon         string `json:"icon" edit:"yes"`
	UploadedIcon string `json:"uploadedIcon"`
	// SealedSecret is empty for a public client, or when the secret was lost with its key.
	SealedSecret          []byte   `json:"-"`
	Public                bool     `json:"public" edit:"yes"`
	TrustedClient         bool     `json:"trustedClient" edit:"yes" db:"trusted"`
	AllowedScope          []string `json:"allowedScope" edit:"yes"`
	AllowedRedirectURI    []string `json:"allowedRedirectURI" edit:"uris" db:"redirect_uris"`
	PostLogoutRedirectURI []string `json:"postLogoutRedirectURI" edit:"uris" db:"post_logout_uris"`
	// ImpliedScope is added to each request for a user's token.
	ImpliedScope []string `json:"impliedScope" edit:"yes"`
	// BackchannelLogoutURI is where the client is told that a sign-in has ended.
	BackchannelLogoutURI string `json:"backchannelLogoutURI" edit:"yes"`
	HomeURL              string `json:"homeURL" edit:"yes"`
	// ProtectedSite is the origin that this client claims for forward auth.
	ProtectedSite string `json:"protectedSite" edit:"yes"`
	// OpenPaths of the protected site need no sign-in.
	OpenPaths []string `json:"openPaths" edit:"paths"`
	// AllowPreflight lets a CORS preflight from another protected site pass without a sign-in.
	AllowPreflight bool     `json:"allowPreflight" edit:"yes"`
	RequiredRole   []string `json:"requiredRole" edit:"yes"`
	// ChosenUsersOnly keeps out every user who is not Allowed at this client.
	ChosenUsersOnly bool `json:"chosenUsersOnly" edit:"yes"`
	// Levels are the client's own words for its ranks. LevelClaim carries one, and is "groups" if empty.
	Levels           []string `json:"levels" edit:"yes"`
	LevelClaim       string   `json:"levelClaim" edit:"yes"`
	AllowOlderGrants bool     `json:"allowOlderGrants" edit:"yes"`
	AllowDeviceGrant bool     `json:"allowDeviceGrant" edit:"yes"`
	// SlidingRefresh starts a refresh token's life anew at each use.
	SlidingRefresh bool `json:"slidingRefresh" edit:"yes"`
	// OlderDialect gives form requests collab-auth's answers, as JSON ones get.
	OlderDialect   bool `json:"olderDialect" edit:"yes"`
	ClientDisabled bool `json:"clientDisabled" edit:"yes" db:"disabled"`

	LastTokenAt time.Time `json:"lastTokenAt,omitzero"`
	// ProxyText is the version of the text that the protected site's proxy last used, or 0 before the first visit.
	ProxyText int64 `json:"-"`
	// LastLogoutAt is when the client last accepted a logout token.
	LastLogoutAt time.Time `json:"-"`
	CreatedAt    time.Time `json:"createdAt,omitzero"`
	UpdatedAt    time.Time `json:"updatedAt,omitzero"`
	// Version counts edits, so that a save from a stale form can be refused.
	Version int64 `json:"version"`
	// Epoch counts the times that the client's tokens were ended. Nothing that
	// was asked for in an earlier epoch can be stored.
	Epoch int64 `json:"-"`
}

// MayIntrospect reports whether the client may ask about tokens.
func (c *Client) MayIntrospect() bool {
	return !c.Public && holdsAny(c.AllowedScope, ScopeAuthInfo, ScopeAuthToken, ScopeAuthClient)
}

// MayHoldOwnTokens reports whether the client may use the client grant.
func (c *Client) MayHoldOwnTokens() bool {
	return !c.Public && slices.Contains(c.AllowedScope, ScopeAuthClient)
}

// MayHoldUserTokens reports whether the client may sign users in.
func (c *Client) MayHoldUserTokens() bool { return slices.Contains(c.AllowedScope, ScopeAuthToken) }

// IconPath is where this server has the client's icon, or "" if it has none.
func (c *Client) IconPath() string {
	switch {
	case c.UploadedIcon != "":
		return icon.UploadedPath + c.UploadedIcon
	case icon.IsBundled(c.Icon):
		return icon.BundledPath + c.Icon + ".svg"
	}
	return ""
}

// Tidy trims what people type around the values, drops repeated list entries
// and writes the protected site as a browser would.
func (c *Client) Tidy() {
	c.Name, c.Description = TidyName(c.Name), TidyName(c.Description)
	c.Icon = strings.ToLower(strings.TrimSpace(c.Icon))
	c.ClientID = strings.TrimSpace(c.ClientID)
	c.HomeURL = strings.TrimSpace(c.HomeURL)
	c.BackchannelLogoutURI = strings.TrimSpace(c.BackchannelLogoutURI)
	c.ProtectedSite = strings.TrimSpace(c.ProtectedSite)
	if origin, ok := ParseOrigin(c.ProtectedSite); ok {
		c.ProtectedSite = origin
	}
	c.OpenPaths = tidyOpenPaths(c.OpenPaths)
	c.AllowedScope, c.ImpliedScope = tidyScopes(c.AllowedScope), tidyScopes(c.ImpliedScope)
	c.Levels, c.LevelClaim = tidyList(c.Levels), strings.TrimSpace(c.LevelClaim)
	c.RequiredRole = tidyScopes(c.RequiredRole)
	c.AllowedRedirectURI = tidyList(c.AllowedRedirectURI)
	c.PostLogoutRedirectURI = tidyList(c.PostLogoutRedirectURI)
}

// Check returns what is wrong with the fields, the secret aside.
func (c *Client) Check(issuer string) Problems {
	p := Problems{}
	p.Add("name", CheckName(c.Name))
	p.Add("clientId", checkClientID(c.ClientID))
	p.Add("allowedScope", checkScopes(c.AllowedScope))
	p.Add("impliedScope", checkList(c.ImpliedScope, c.checkImpliedScope))
	p.Add("openPaths", checkList(c.OpenPaths, checkOpenPath))
	p.Add("requiredRole", checkScopes(c.RequiredRole))
	p.Add("levels", checkLevels(c.Levels))
	p.Add("levelClaim", checkLevelClaim(c.LevelClaim))
	p.Add("allowedRedirectURI", checkList(c.AllowedRedirectURI, CheckRedirectURI))
	p.Add("postLogoutRedirectURI", checkList(c.PostLogoutRedirectURI, CheckRedirectURI))
	if c.Description != "" {
		p.Add("description", CheckName(c.Description))
	}
	if c.Icon != "" && !icon.IsBundled(c.Icon) {
		p.Add("icon", "Use one of "+strings.Join(icon.Bundled(), ", ")+". A picture can be uploaded in the editor.")
	}
	if c.HomeURL != "" {
		p.Add("homeURL", checkWebURL(c.HomeURL))
	}
	if c.BackchannelLogoutURI != "" {
		p.Add("backchannelLogoutURI", checkWebURL(c.BackchannelLogoutURI))
		p.Add("backchannelLogoutURI", CheckRedirectURI(c.BackchannelLogoutURI))
	}
	if c.ProtectedSite != "" {
		p.Add("protectedSite", CheckProtectedSite(c.ProtectedSite, issuer))
	}
	return p
}

func (c *Client) checkImpliedScope(scope string) string {
	if slices.Contains(IdentityScopes(), scope) || slices.Contains(c.AllowedScope, scope) {
		return ""
	}
	return "Use one of the allowed scopes, or " + strings.Join(IdentityScopes(), ", ") + "."
}
