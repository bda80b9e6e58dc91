package config

import (
	"errors"
	"fmt"
	"net"
	"net/url"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// The values of ALERT_FORMAT.
const (
	AlertText = "text"
	AlertJSON = "json"
)

func (c *Config) settleBackups(settings map[string]string) {
	switch {
	case c.BackupKeep == 0:
		c.BackupDir = ""
	case c.BackupDir != "":
		c.BackupDirIsChosen = true
	case c.PostgresDSN == "":
		c.BackupDir = filepath.Join(c.DataDir, "backups")
	case settings["BACKUP_KEEP"] != "":
		c.Warnings = append(c.Warnings, "BACKUP_KEEP is set, but on PostgreSQL no backups are made until BACKUP_DIR is")
	}
}

// remoteFolder is how other programs name a folder on another machine.
var remoteFolder = regexp.MustCompile(`^(\w\w+://|[^/\\@]+@[^/\\:]+:)`)

func (c *Config) checkBackupDir() error {
	if remoteFolder.MatchString(c.BackupDir) {
		return errors.New("BACKUP_DIR is a network address: mount that share, and name the folder where it appears")
	}
	return nil
}

// checkAlerts never shows ALERT_URL, whose path or query is often all the password that there is.
func (c *Config) checkAlerts() error {
	if c.AlertFormat = strings.ToLower(c.AlertFormat); c.AlertFormat != AlertText && c.AlertFormat != AlertJSON {
		return fmt.Errorf("ALERT_FORMAT is %q: use text or json", c.AlertFormat)
	}
	if c.AlertURL == "" {
		return nil
	}
	u, err := url.Parse(c.AlertURL)
	isWeb := err == nil && (u.Scheme == "https" || u.Scheme == "http") && u.Hostname() != ""
	if !isWeb || u.Port() != "" && !isPort(u.Port()) || strings.ContainsAny(c.AlertURL, " #") {
		return errors.New("ALERT_URL is not a web address: use a whole one, such as https://ntfy.example/your-topic, " +
			"with special characters percent-encoded")
	}
	return nil
}

func (c *Config) checkMetrics() error {
	if c.MetricsAddress == "" {
		return nil
	}
	_, port, err := net.SplitHostPort(c.MetricsAddress)
	if err != nil || !isPort(port) {
		return fmt.Errorf("METRICS_ADDRESS is %q: use an address and a port, such as 127.0.0.1:9464, or :9464 for "+
			"every address", c.MetricsAddress)
	}
	if port == strconv.Itoa(c.Port) {
		return fmt.Errorf("METRICS_ADDRESS is %q: use another port than SERVER_PORT", c.MetricsAddress)
	}
	return nil
}
