package account

// The versions of the text that the editor gives for a protected site's proxy. Raise CurrentProxyText, here and in
// the editor's snippets/proxy.ts, when a change to the texts closes a way around the check.
const (
	// FirstProxyText stands for every text that names no version.
	FirstProxyText   = 1
	CurrentProxyText = 2
)

// HasOutdatedProxyText reports whether the admin should paste the text for this site's proxy again.
func (c *Client) HasOutdatedProxyText() bool {
	return c.ProtectedSite != "" && c.ProxyText >= FirstProxyText && c.ProxyText < CurrentProxyText
}
