-- Every row that grants access hangs, by foreign keys that cascade, from an epoch of its user or
-- client. Deleting the epoch ends them all, and refuses those that are still being issued.

-- +goose Up
CREATE TABLE lk_user_epochs (
    user_id  TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    epoch    INTEGER NOT NULL,
    began_at INTEGER NOT NULL,
    PRIMARY KEY (user_id, epoch)
) WITHOUT ROWID;
INSERT INTO lk_user_epochs SELECT id, epoch, 0 FROM lk_users;

CREATE TABLE lk_client_epochs (
    client_id TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    epoch     INTEGER NOT NULL,
    PRIMARY KEY (client_id, epoch)
) WITHOUT ROWID;
INSERT INTO lk_client_epochs SELECT id, epoch FROM lk_clients;

ALTER TABLE lk_clients ADD COLUMN backchannel_logout_uri TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN allow_device_grant BOOLEAN NOT NULL DEFAULT TRUE;
ALTER TABLE lk_clients ADD COLUMN last_logout_at INTEGER NOT NULL DEFAULT 0;

-- The server fills in an empty rp_id when it starts, from the credential.
ALTER TABLE lk_passkeys ADD COLUMN rp_id TEXT NOT NULL DEFAULT '';

ALTER TABLE lk_links ADD COLUMN made_by TEXT NOT NULL DEFAULT '';

-- Each client that a user has ever signed in to. Its own session outlives our tokens.
CREATE TABLE lk_used_clients (
    user_id   TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    client_id TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    PRIMARY KEY (user_id, client_id)
) WITHOUT ROWID;
INSERT INTO lk_used_clients
SELECT user_id, client_id FROM lk_grants
UNION SELECT k.user_id, k.client_id FROM lk_consents k JOIN lk_clients c ON c.id = k.client_id
    WHERE c.redirect_uris <> ''
UNION SELECT u.id, c.id FROM lk_events e JOIN lk_users u ON u.id = e.user_id JOIN lk_clients c ON c.id = e.client_id
    WHERE e.what = 'opened_app' AND c.redirect_uris <> '';

-- The sids that clients were given and have not been told to end. Without a browser, the sid stands in for it.
CREATE TABLE lk_client_sessions (
    user_id      TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    client_id    TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    browser      TEXT NOT NULL,
    sid          TEXT NOT NULL UNIQUE,
    signed_in_at INTEGER NOT NULL,
    PRIMARY KEY (user_id, client_id, browser)
) WITHOUT ROWID;
CREATE INDEX lk_client_sessions_browser ON lk_client_sessions (browser);
-- A grant has the auth_time of the session that it came from.
INSERT INTO lk_client_sessions
SELECT g.user_id, g.client_id, coalesce(min(s.id), min(g.id)), min(g.id), g.auth_time
FROM lk_grants g LEFT JOIN lk_sessions s ON s.user_id = g.user_id AND s.auth_time = g.auth_time
GROUP BY g.user_id, g.client_id, g.auth_time;

-- Logout tokens that wait to be sent. They outlive their user and client. One that was given up is never due.
CREATE TABLE lk_logouts (
    client_id  TEXT NOT NULL,
    subject    TEXT NOT NULL,
    sid        TEXT NOT NULL,
    follow_up  BOOLEAN NOT NULL,
    audience   TEXT NOT NULL,
    uri        TEXT NOT NULL,
    queued_at  INTEGER NOT NULL,
    due_at     INTEGER NOT NULL,
    attempts   INTEGER NOT NULL,
    last_error TEXT NOT NULL,
    PRIMARY KEY (client_id, subject, sid, queued_at)
) WITHOUT ROWID;

-- SQLite cannot add a foreign key, so the tables are made anew.
ALTER TABLE lk_sessions RENAME TO old_sessions;
ALTER TABLE lk_site_passes RENAME TO old_site_passes;
ALTER TABLE lk_grants RENAME TO old_grants;
ALTER TABLE lk_codes RENAME TO old_codes;
ALTER TABLE lk_device_codes RENAME TO old_device_codes;
ALTER TABLE lk_refresh_tokens RENAME TO old_refresh_tokens;
ALTER TABLE lk_access_tokens RENAME TO old_access_tokens;

CREATE TABLE lk_sessions (
    id           TEXT PRIMARY KEY,
    hash         BLOB NOT NULL UNIQUE,
    user_id      TEXT NOT NULL,
    remembered   BOOLEAN NOT NULL,
    address      TEXT NOT NULL,
    user_agent   TEXT NOT NULL,
    auth_time    INTEGER NOT NULL,
    last_seen_at INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL,
    user_epoch   INTEGER NOT NULL,
    browser      TEXT NOT NULL,
    FOREIGN KEY (user_id, user_epoch) REFERENCES lk_user_epochs ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO lk_sessions SELECT s.*, u.epoch, s.id FROM old_sessions s JOIN lk_users u ON u.id = s.user_id;

-- A grant has a session until its first tokens are issued. That of a protected site keeps it, and never expires.
CREATE TABLE lk_grants (
    id           TEXT PRIMARY KEY,
    user_id      TEXT NOT NULL,
    client_id    TEXT NOT NULL,
    scope        TEXT NOT NULL,
    asked        TEXT NOT NULL,
    auth_time    INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL,
    user_epoch   INTEGER NOT NULL,
    client_epoch INTEGER NOT NULL,
    session_id   TEXT REFERENCES lk_sessions ON DELETE CASCADE,
    sid          TEXT NOT NULL,
    audience     TEXT NOT NULL,
    FOREIGN KEY (user_id, user_epoch) REFERENCES lk_user_epochs ON DELETE CASCADE,
    FOREIGN KEY (client_id, client_epoch) REFERENCES lk_client_epochs ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO lk_grants
SELECT g.*, u.epoch, c.epoch, NULL, min(g.id) OVER (PARTITION BY g.user_id, g.client_id, g.auth_time), ''
FROM old_grants g JOIN lk_users u ON u.id = g.user_id JOIN lk_clients c ON c.id = g.client_id;

-- A pass is a ticket while its grant has an expiry, and then a protected site's cookie.
CREATE TABLE lk_site_passes (
    hash     BLOB PRIMARY KEY,
    grant_id TEXT NOT NULL UNIQUE REFERENCES lk_grants ON DELETE CASCADE,
    revoked  BOOLEAN NOT NULL DEFAULT FALSE
) WITHOUT ROWID;
INSERT INTO lk_grants
SELECT hex(p.hash), s.user_id, c.id, '', '', s.auth_time, p.ticket_expires_at, s.user_epoch, c.epoch, s.id, '', ''
FROM old_site_passes p JOIN lk_sessions s ON s.id = p.session_id JOIN lk_clients c ON c.id = p.client_id;
INSERT INTO lk_site_passes SELECT hash, hex(hash), FALSE FROM old_site_passes;

CREATE TABLE lk_codes (
    hash         BLOB PRIMARY KEY,
    grant_id     TEXT NOT NULL UNIQUE REFERENCES lk_grants ON DELETE CASCADE,
    redirect_uri TEXT NOT NULL,
    challenge    TEXT NOT NULL,
    nonce        TEXT NOT NULL,
    used         BOOLEAN NOT NULL,
    expires_at   INTEGER NOT NULL
) WITHOUT ROWID;
INSERT INTO lk_codes SELECT * FROM old_codes;

CREATE TABLE lk_device_codes (
    hash           BLOB PRIMARY KEY,
    user_code_hash BLOB NOT NULL UNIQUE,
    client_id      TEXT NOT NULL,
    grant_id       TEXT UNIQUE REFERENCES lk_grants ON DELETE CASCADE,
    scope          TEXT NOT NULL,
    network        TEXT NOT NULL,
    denied         BOOLEAN NOT NULL,
    expires_at     INTEGER NOT NULL,
    client_epoch   INTEGER NOT NULL,
    audience       TEXT NOT NULL,
    FOREIGN KEY (client_id, client_epoch) REFERENCES lk_client_epochs ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO lk_device_codes SELECT d.*, c.epoch, '' FROM old_device_codes d JOIN lk_clients c ON c.id = d.client_id;

CREATE TABLE lk_refresh_tokens (
    hash       BLOB PRIMARY KEY,
    grant_id   TEXT NOT NULL REFERENCES lk_grants ON DELETE CASCADE,
    issued_at  INTEGER NOT NULL,
    rotated_at INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) WITHOUT ROWID;
INSERT INTO lk_refresh_tokens SELECT * FROM old_refresh_tokens;

-- This table keeps its rowid, so that rows are appended and only their hashes land at random.
CREATE TABLE lk_access_tokens (
    hash         BLOB NOT NULL PRIMARY KEY,
    id           TEXT NOT NULL,
    client_id    TEXT NOT NULL,
    client_epoch INTEGER NOT NULL,
    grant_id     TEXT REFERENCES lk_grants ON DELETE CASCADE,
    grant_type   TEXT NOT NULL,
    scope        TEXT NOT NULL,
    audience     TEXT NOT NULL,
    issued_at    INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL,
    FOREIGN KEY (client_id, client_epoch) REFERENCES lk_client_epochs ON DELETE CASCADE
);
INSERT INTO lk_access_tokens
SELECT t.* FROM old_access_tokens t JOIN lk_clients c ON c.id = t.client_id AND c.epoch = t.client_epoch;

DROP TABLE old_access_tokens;
DROP TABLE old_refresh_tokens;
DROP TABLE old_device_codes;
DROP TABLE old_codes;
DROP TABLE old_grants;
DROP TABLE old_site_passes;
DROP TABLE old_sessions;

CREATE INDEX lk_sessions_user ON lk_sessions (user_id);
CREATE INDEX lk_grants_user ON lk_grants (user_id, client_id);
CREATE INDEX lk_grants_session ON lk_grants (session_id) WHERE session_id IS NOT NULL;
CREATE INDEX lk_refresh_tokens_grant ON lk_refresh_tokens (grant_id);
CREATE INDEX lk_access_tokens_grant ON lk_access_tokens (grant_id) WHERE grant_id IS NOT NULL;
CREATE INDEX lk_access_tokens_expiry ON lk_access_tokens (expires_at);
