package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/app"
	"latchkey/backend/internal/autobackup"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

const (
	shutdownGrace = 20 * time.Second
	// settledAfter a start, its garbage is given back: an idle server would keep it for minutes.
	settledAfter = 300 * time.Millisecond
	// softMemoryLimit has garbage collected sooner while many connections fill the heap. It refuses nothing.
	softMemoryLimit = 60 << 20
)

type serveCommand struct {
	Demo bool `help:"Keep everything in memory, with sample accounts or those of users-db.json and clients-db.json."`
}

func (c serveCommand) Run(ctx context.Context, cfg *config.Config) error {
	cfg.Demo = c.Demo
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(300) // the heap is so small that the default would collect dozens of times a second
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	warnAboutSettings(cfg)
	tlsConfig, err := loadTLS(cfg)
	if err != nil {
		return err
	}
	if err := autobackup.CheckSetting(cfg); err != nil {
		return err
	}
	slog.Info("opening the database", "database", describeDatabase(cfg))
	defer lockToServe(ctx, cfg)()
	db, err := openToServe(ctx, cfg)
	if err != nil && ctx.Err() != nil {
		slog.Info("stopped before the database was ready")
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(serve(ctx, cfg, db, tlsConfig), db.Close())
}

func serve(ctx context.Context, cfg *config.Config, db *store.Store, tlsConfig *tls.Config) error {
	// From here on the start is quick, and a signal is heeded once it is through.
	starting := context.WithoutCancel(ctx)
	watch, err := newRestoreWatch(starting, cfg, db)
	if err != nil {
		return err
	}
	box, err := keys.OpenBox(starting, cfg, db)
	if err != nil {
		return err
	}
	greeting := "Latchkey is running. Open " + cfg.Issuer + "\n"
	if !cfg.EditorDisabled {
		greeting += "The editor is at " + cfg.Issuer + "/panel/menu\n"
	}
	if cfg.Demo {
		accounts, err := fillDemo(starting, cfg, db, box)
		if err != nil {
			return err
		}
		greeting += accounts
	}
	if err := checkEmails(starting, cfg, db); err != nil {
		return err
	}
	latchkey, err := app.New(starting, cfg, db, box, time.Now)
	if err != nil {
		return err
	}
	listener, err := listen(cfg, tlsConfig)
	if err != nil {
		return err
	}
	defer listener.Close()
	hintAtContainer(listener.Addr())
	if cfg.MetricsAddress != "" {
		metrics := latchkey.MetricsServer()
		if err := serveMetrics(metrics, cfg.MetricsAddress); err != nil {
			return err
		}
		defer metrics.Close()
	}
	if cfg.PIDFile != "" && !cfg.Demo {
		//nolint:gosec // supervisors read it
		if err := os.WriteFile(cfg.PIDFile, fmt.Appendln(nil, os.Getpid()), 0o644); err != nil {
			return fmt.Errorf("SERVER_PID_FILENAME must be a file that this user can write: %w", err)
		}
		defer os.Remove(cfg.PIDFile)
	}
	link, err := latchkey.SignIn.SetupLink(starting)
	if err != nil {
		return err
	}
	if link != "" {
		warnOfOtherDatabase(cfg)
		greeting += "\nThere is no admin yet. Open this link to become one; it works once:\n\n    " + link + "\n"
	}
	fmt.Println(greeting)
	slog.Info("serving", "issuer", cfg.Issuer, "address", listener.Addr().String(), "version", currentVersion())

	running, stop := context.WithCancelCause(starting)
	defer latchkey.StartJobs(running, stop)()
	defer stop(nil)
	go func() { stop(latchkey.Web.Serve(listener)) }()
	go func() { stop(watch.run(running)) }()
	defer time.AfterFunc(settledAfter, debug.FreeOSMemory).Stop()
	select {
	case <-running.Done():
		err = context.Cause(running)
	case <-ctx.Done():
	}
	slog.Info("stopping")
	grace, cancel := context.WithTimeout(starting, shutdownGrace)
	defer cancel()
	if err := latchkey.Web.Shutdown(grace); err != nil {
		slog.Warn("not all work was finished", "cause", err)
	}
	return err
}

func warnAboutSettings(cfg *config.Config) {
	if len(cfg.Ignored) > 0 {
		slog.Info("these settings have no job here and are ignored", "settings", strings.Join(cfg.Ignored, " "))
	}
	if cfg.SealingKey == config.PublishedKey {
		slog.Warn("OAUTH2_CLIENT_SECRET_AES_KEY is collab-auth's published default and is not used; " +
			"secrets are sealed with the key generated in DATA_DIR")
	}
	if cfg.PlainHTTPInPublic() {
		slog.Warn("SITE_AUTH_URL is plain http on what looks like a public address, so passwords and tokens travel " +
			"unencrypted; turn on SERVER_TLS or put a proxy with https in front")
	}
}

// checkEmails catches a change of OIDC_EMAIL_DOMAIN that would let one user into another's apps.
func checkEmails(ctx context.Context, cfg *config.Config, db *store.Store) error {
	users, err := db.Users(ctx)
	if err != nil {
		return err
	}
	err = account.CheckEmails(users, cfg.EmailDomain)
	if found := account.Impersonations(users, cfg.EmailDomain); err == nil && len(found) > 0 {
		err = errors.New(strings.TrimSuffix(found[0].Problem(), "."))
	}
	if err != nil {
		return fmt.Errorf("OIDC_EMAIL_DOMAIN is %q: %w; choose another domain, or start with the earlier one and delete "+
			"one of the two",
			cfg.EmailDomain, err)
	}
	return nil
}
