package admin

import (
	"context"
	"slices"

	"latchkey/backend/internal/signin"
)

// Address is what the editor needs to give Latchkey an address, and to say whether that works.
type Address struct {
	Findings []Finding `json:"findings"`

	// These are today's settings, which the new ones must keep or replace.
	Port           int      `json:"port"`
	TLS            bool     `json:"tls"`
	VirtualHost    string   `json:"virtualHost"`
	TrustedProxies []string `json:"trustedProxies"`
	// ByLoopback is false if the request came from another machine, or into a container.
	ByLoopback bool `json:"byLoopback"`

	// The rest is what a new address would break.
	Clients     int    `json:"clients"`
	Username    string `json:"username"`
	HasPassword bool   `json:"hasPassword"`
	HasPasskey  bool   `json:"hasPasskey"`
	// OthersWithPasskeys counts the other users with a passkey that works today.
	OthersWithPasskeys int `json:"othersWithPasskeys"`
}

// Address checks how an admin's request arrived, and tells what hangs from today's issuer.
func (s *Service) Address(ctx context.Context, by signin.Visitor, arrival Arrival) (*Address, error) {
	findings, err := s.checkArrival(arrival)
	if err != nil {
		return nil, err
	}
	clients, err := s.db.Clients(ctx)
	if err != nil {
		return nil, err
	}
	everyone, err := s.db.AllCredentials(ctx)
	if err != nil {
		return nil, err
	}
	a := &Address{
		Findings: findings, Port: s.cfg.Port, TLS: s.cfg.TLS, VirtualHost: s.cfg.VirtualHost,
		TrustedProxies: s.trustedProxies(), ByLoopback: arrival.Peer.IsLoopback(),
		Clients: len(clients), Username: by.Session.User.Username,
	}
	for _, ways := range everyone {
		hasPasskey := slices.ContainsFunc(ways.PasskeyRPIDs, s.signIn.PasskeyWorks)
		if ways.UserID == by.Session.UserID {
			a.HasPassword, a.HasPasskey = ways.Password, hasPasskey
		} else if hasPasskey {
			a.OthersWithPasskeys++
		}
	}
	return a, nil
}

// trustedProxies are spelled as in SERVER_TRUSTED_PROXIES.
func (s *Service) trustedProxies() []string {
	spelled := []string{}
	for _, proxy := range s.cfg.TrustedProxies {
		if proxy.IsSingleIP() {
			spelled = append(spelled, proxy.Addr().String())
		} else {
			spelled = append(spelled, proxy.String())
		}
	}
	return spelled
}
