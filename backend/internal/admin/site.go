package admin

import (
	"context"
	"fmt"

	"latchkey/backend/internal/i18n"
)

// Site is what every view needs to know of this installation.
type Site struct {
	Issuer        string `json:"issuer"`
	Demo          bool   `json:"demo"`
	RevealSecrets bool   `json:"revealSecrets"`
	// DirectAddress reaches Latchkey from its own machine, with no proxy in between.
	DirectAddress string `json:"directAddress"`
	// TimeZone is empty until the editor has set it.
	TimeZone string `json:"timeZone"`
	// EmailDomain is that of the stand-in addresses.
	EmailDomain string `json:"emailDomain"`
	// Languages are those of the pages.
	Languages []Language `json:"languages"`
}

// Language is one that the pages have.
type Language struct {
	Tag  string `json:"tag"`
	Name string `json:"name"`
}

// Site describes the installation.
func (s *Service) Site(ctx context.Context) (*Site, error) {
	timeZone, err := s.db.TimeZone(ctx)
	if err != nil {
		return nil, err
	}
	direct := fmt.Sprintf("http://127.0.0.1:%d", s.cfg.Port)
	if s.cfg.TLS { // the certificate is for the issuer's name
		direct = s.cfg.Issuer
	}
	var languages []Language
	for _, l := range i18n.All() {
		languages = append(languages, Language{l.Tag, l.Name()})
	}
	return &Site{
		Issuer: s.cfg.Issuer, Demo: s.cfg.Demo, RevealSecrets: s.cfg.ShowClientSecret, DirectAddress: direct,
		TimeZone: timeZone, EmailDomain: s.cfg.EmailDomain, Languages: languages,
	}, nil
}
