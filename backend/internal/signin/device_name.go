package signin

import (
	"cmp"

	"github.com/mileusna/useragent"

	"latchkey/backend/internal/i18n"
)

// DeviceName puts a browser's User-Agent into words, such as "Safari on iPhone".
// It is the browser's own claim, and plain text.
func DeviceName(l *i18n.Language, userAgent string) string {
	agent := useragent.Parse(userAgent)
	system := agent.OS
	if agent.IsIOS() {
		system = cmp.Or(agent.Device, system)
	}
	if system == "" || agent.Name == "" || len(agent.Name) > 30 {
		return cmp.Or(system, l.Text("common.unknown_device"))
	}
	return l.Text("common.browser_on_system", "browser", agent.Name, "system", system)
}
