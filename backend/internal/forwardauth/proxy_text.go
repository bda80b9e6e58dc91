package forwardauth

import (
	"context"
	"log/slog"
	"time"

	"latchkey/backend/internal/account"
)

type siteText struct {
	siteID  string
	version int64
}

// noteProxyText stores which version of the editor's text the site's proxy runs, if that has changed.
// Call it only for a visitor who may use the site, because anyone can ask here and name any version.
func (s *Service) noteProxyText(ctx context.Context, v *visit) {
	version := min(max(v.ProxyText, account.FirstProxyText), account.CurrentProxyText)
	if version == v.site.ProxyText {
		return
	}
	// Two proxies with different texts would otherwise cause a write for each request.
	key, now := siteText{v.site.ID, version}, s.now()
	if last, noted := s.textsNoted.Load(key); noted && now.Sub(last.(time.Time)) < noteUseEvery {
		return
	}
	s.textsNoted.Store(key, now)
	if err := s.db.SetProxyText(ctx, v.site.ID, version); err != nil { // no reason to keep the visitor out
		slog.Warn("the version of a proxy's text could not be stored", "site", v.site.ProtectedSite, "cause", err)
	}
}
