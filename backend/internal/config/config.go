// Package config reads the settings from the environment and .env into one checked struct.
package config

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"
)

// PublishedKey is collab-auth's default sealing key. Everyone knows it, so it never seals anything.
const PublishedKey = "A Secret That Should Be Changed"

// Config holds every setting. docs/configuration.md describes them.
type Config struct {
	// Issuer is an origin: it has no path and no last slash.
	Issuer string `env:"SITE_AUTH_URL"`
	// Host is empty for every address, and "localhost" for both loopback addresses.
	Host           string         `env:"SERVER_HOST"`
	Port           int            `env:"SERVER_PORT" envDefault:"3500"`
	TLS            bool           `env:"SERVER_TLS"`
	TLSCert        string         `env:"SERVER_TLS_CERT"`
	TLSKey         string         `env:"SERVER_TLS_KEY"`
	TrustedProxies []netip.Prefix `env:"SERVER_TRUSTED_PROXIES"`
	PIDFile        string         `env:"SERVER_PID_FILENAME"`
	LogFilter      string         `env:"SERVER_LOG_FILTER"`

	VirtualHost     string `env:"SITE_VHOST" envDefault:"*"`
	SecurityContact string `env:"SITE_SECURITY_CONTACT"`
	SecurityExpires string `env:"SITE_SECURITY_EXPIRES"`

	DataDir string `env:"DATA_DIR" envDefault:"./data"`
	// PostgresDSN is empty for SQLite. Parse also builds it from the PG settings.
	PostgresDSN    string `env:"DATABASE_URL"`
	EnablePostgres bool   `env:"DATABASE_ENABLE_POSTGRES"`
	EditorDisabled bool   `env:"DATABASE_DISABLE_WEB_ADMIN_PANEL"`

	// BackupDir is empty if no backups are made by themselves. Parse fills in SQLite's default.
	BackupDir      string `env:"BACKUP_DIR"`
	BackupKeep     Count  `env:"BACKUP_KEEP" envDefault:"14"`
	AlertURL       string `env:"ALERT_URL"`
	AlertFormat    string `env:"ALERT_FORMAT" envDefault:"text"`
	MetricsAddress string `env:"METRICS_ADDRESS"`

	// SealingKey is as the operator gave it, and may be empty or PublishedKey.
	SealingKey       string `env:"OAUTH2_CLIENT_SECRET_AES_KEY"`
	ShowClientSecret bool   `env:"OAUTH2_EDITOR_SHOW_CLIENT_SECRET"`
	AccessTokenAlg   string `env:"OAUTH2_ACCESS_TOKEN_ALG" envDefault:"ES256"`
	EmailDomain      string `env:"OIDC_EMAIL_DOMAIN" envDefault:"home.invalid"`

	DisableCodeGrant     bool `env:"OAUTH2_DISABLE_CODE_GRANT"`
	DisableImplicitGrant bool `env:"OAUTH2_DISABLE_TOKEN_GRANT"`
	DisableClientGrant   bool `env:"OAUTH2_DISABLE_CLIENT_GRANT"`
	DisablePasswordGrant bool `env:"OAUTH2_DISABLE_PASSWORD_GRANT"`
	DisableRefreshGrant  bool `env:"OAUTH2_DISABLE_REFRESH_TOKEN_GRANT"`
	DisableDeviceGrant   bool `env:"OAUTH2_DISABLE_DEVICE_GRANT"`

	CodeLife         time.Duration `env:"OAUTH2_AUTH_CODE_EXPIRES_IN_SECONDS" envDefault:"60"`
	TokenLife        time.Duration `env:"OAUTH2_TOKEN_EXPIRES_IN_SECONDS" envDefault:"3600"`
	RefreshTokenLife time.Duration `env:"OAUTH2_REFRESH_TOKEN_EXPIRES_IN_SECONDS" envDefault:"2592000"`
	ClientTokenLife  time.Duration `env:"OAUTH2_CLIENT_TOKEN_EXPIRES_IN_SECONDS" envDefault:"86400"`
	SigningKeyLife   time.Duration `env:"OAUTH2_SIGNING_KEY_ROTATE_SEC" envDefault:"7776000"`

	SessionLife    time.Duration `env:"SESSION_EXPIRE_SEC" envDefault:"3600"`
	RememberedLife time.Duration `env:"SESSION_REMEMBER_SEC" envDefault:"2592000"`
	RollingSession bool          `env:"SESSION_SET_ROLLING_COOKIE"`
	PruneInterval  time.Duration `env:"SESSION_PRUNE_INTERVAL_SEC" envDefault:"3600"`

	PasswordFailures int          `env:"LIMITS_PASSWORD_RATE_LIMIT_COUNT" envDefault:"10"`
	PasswordWindow   Milliseconds `env:"LIMITS_PASSWORD_RATE_LIMIT_MS" envDefault:"3600000"`
	TokenFailures    int          `env:"LIMITS_TOKEN_RATE_LIMIT_COUNT" envDefault:"1000"`
	TokenWindow      Milliseconds `env:"LIMITS_TOKEN_RATE_LIMIT_MS" envDefault:"3600000"`
	WebFailures      int          `env:"LIMITS_WEB_RATE_LIMIT_COUNT" envDefault:"1000"`
	WebWindow        Milliseconds `env:"LIMITS_WEB_RATE_LIMIT_MS" envDefault:"3600000"`

	// EarlierKey is the sealing key as early versions of collab-auth spell it. Only the import reads it.
	EarlierKey string `env:"OAUTH_CLIENT_SECRET_AES_KEY"`

	// SealingKeyIsFromFile says that OAUTH2_CLIENT_SECRET_AES_KEY_FILE gave SealingKey.
	SealingKeyIsFromFile bool
	// BackupDirIsChosen says that BackupDir is no default.
	BackupDirIsChosen bool
	// Warnings are about settings that work, but probably not as they were meant.
	Warnings []string
	// Ignored names the settings of collab-auth that were given and have no job here.
	Ignored []string
	// Demo is set by the serve command, not by a setting.
	Demo bool
}

// Milliseconds is a duration that is written in milliseconds; all others are in seconds.
type Milliseconds time.Duration

// Count is a number that may be 0; all others are at least 1.
type Count int

// HTTPS reports whether browsers reach the server over TLS, its own or a proxy's.
func (c *Config) HTTPS() bool { return strings.HasPrefix(c.Issuer, "https://") }

// IssuerHost is the issuer's host name, without port or brackets.
func (c *Config) IssuerHost() string {
	u, err := url.Parse(c.Issuer)
	if err != nil {
		return ""
	}
	return u.Hostname()
}

// IssuerIsLoopback reports whether the issuer can be reached from this machine only.
func (c *Config) IssuerIsLoopback() bool {
	host := c.IssuerHost()
	if address, err := netip.ParseAddr(host); err == nil {
		return address.IsLoopback()
	}
	return host == "localhost" || strings.HasSuffix(host, ".localhost")
}

// PlainHTTPInPublic reports whether passwords would cross more than a home network unencrypted.
func (c *Config) PlainHTTPInPublic() bool {
	if c.HTTPS() || c.IssuerIsLoopback() {
		return false
	}
	host := c.IssuerHost()
	if address, err := netip.ParseAddr(host); err == nil {
		return !IsHomeAddress(address)
	}
	for _, private := range []string{".local", ".lan", ".home", ".home.arpa", ".internal", ".ts.net"} {
		if strings.HasSuffix(host, private) {
			return false
		}
	}
	return strings.Contains(host, ".")
}

// TrustsProxy reports whether SERVER_TRUSTED_PROXIES covers an address.
func (c *Config) TrustsProxy(address netip.Addr) bool {
	return slices.ContainsFunc(c.TrustedProxies, func(proxy netip.Prefix) bool { return proxy.Contains(address) })
}

// sharedAddresses (RFC 6598) are not routed on the internet. Tailscale and its kin give them to their devices.
var sharedAddresses = netip.MustParsePrefix("100.64.0.0/10")

// IsHomeAddress reports whether an address belongs to a private network, and so to no stranger on the internet.
func IsHomeAddress(a netip.Addr) bool {
	return a.IsPrivate() || a.IsLoopback() || a.IsLinkLocalUnicast() || sharedAddresses.Contains(a)
}

// OwnKey is the sealing key that the operator chose, or "" if Latchkey is to generate one.
func (c *Config) OwnKey() string {
	if c.SealingKey == PublishedKey {
		return ""
	}
	return c.SealingKey
}
