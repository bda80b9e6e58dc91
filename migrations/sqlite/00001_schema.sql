-- Times are milliseconds since 1970, so no time zone plays a part; 0 is "never".
-- Lists are separated by spaces, which no scope or URI contains.
-- A column named hash holds the SHA-256 of a value that only its bearer has.

-- +goose Up
CREATE TABLE lk_key_check (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    sealed BLOB NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_signing_keys (
    id         TEXT PRIMARY KEY,
    algorithm  TEXT NOT NULL,
    public_jwk TEXT NOT NULL,
    sealed     BLOB NOT NULL,
    active_at  INTEGER NOT NULL,
    token_life INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_users (
    id             TEXT PRIMARY KEY,
    number         INTEGER NOT NULL UNIQUE CHECK (number >= 0),
    name           TEXT NOT NULL,
    username       TEXT NOT NULL,
    username_lower TEXT NOT NULL UNIQUE,
    password_hash  TEXT NOT NULL,
    role           TEXT NOT NULL,
    login_disabled BOOLEAN NOT NULL,
    expires_at     INTEGER NOT NULL,
    last_login     INTEGER NOT NULL,
    created_at     INTEGER NOT NULL,
    updated_at     INTEGER NOT NULL,
    version        INTEGER NOT NULL,
    epoch          INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_former_users (
    id         TEXT PRIMARY KEY,
    number     INTEGER NOT NULL,
    username   TEXT NOT NULL,
    deleted_at INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_clients (
    id                 TEXT PRIMARY KEY,
    client_id          TEXT NOT NULL UNIQUE,
    name               TEXT NOT NULL,
    sealed_secret      BLOB NOT NULL,
    public             BOOLEAN NOT NULL,
    trusted            BOOLEAN NOT NULL,
    allowed_scope      TEXT NOT NULL,
    redirect_uris      TEXT NOT NULL,
    post_logout_uris   TEXT NOT NULL,
    home_url           TEXT NOT NULL,
    protected_site     TEXT NOT NULL,
    required_role      TEXT NOT NULL,
    allow_older_grants BOOLEAN NOT NULL,
    disabled           BOOLEAN NOT NULL,
    last_token_at      INTEGER NOT NULL,
    created_at         INTEGER NOT NULL,
    updated_at         INTEGER NOT NULL,
    version            INTEGER NOT NULL,
    epoch              INTEGER NOT NULL
) WITHOUT ROWID;
CREATE UNIQUE INDEX lk_clients_protected_site ON lk_clients (protected_site) WHERE protected_site <> '';

CREATE TABLE lk_passkeys (
    id           TEXT PRIMARY KEY,
    user_id      TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    name         TEXT NOT NULL,
    credential   TEXT NOT NULL,
    created_at   INTEGER NOT NULL,
    last_used_at INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX lk_passkeys_user ON lk_passkeys (user_id);

CREATE TABLE lk_authenticators (
    user_id     TEXT PRIMARY KEY REFERENCES lk_users ON DELETE CASCADE,
    sealed_seed BLOB NOT NULL,
    last_step   INTEGER NOT NULL
) WITHOUT ROWID;

-- A link without a user sets up the first admin.
CREATE TABLE lk_links (
    hash       BLOB PRIMARY KEY,
    user_id    TEXT UNIQUE REFERENCES lk_users ON DELETE CASCADE,
    expires_at INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_sessions (
    id           TEXT PRIMARY KEY,
    hash         BLOB NOT NULL UNIQUE,
    user_id      TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    remembered   BOOLEAN NOT NULL,
    address      TEXT NOT NULL,
    user_agent   TEXT NOT NULL,
    auth_time    INTEGER NOT NULL,
    last_seen_at INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX lk_sessions_user ON lk_sessions (user_id);

-- A pass is a ticket, good until ticket_expires_at, and then a protected site's cookie.
CREATE TABLE lk_site_passes (
    hash              BLOB PRIMARY KEY,
    session_id        TEXT NOT NULL REFERENCES lk_sessions ON DELETE CASCADE,
    client_id         TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    ticket_expires_at INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX lk_site_passes_session ON lk_site_passes (session_id);

CREATE TABLE lk_consents (
    user_id    TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    client_id  TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    scope      TEXT NOT NULL,
    granted_at INTEGER NOT NULL,
    PRIMARY KEY (user_id, client_id)
) WITHOUT ROWID;

-- A grant is one sign-in of a user to a client. Deleting it revokes all that came of it.
CREATE TABLE lk_grants (
    id         TEXT PRIMARY KEY,
    user_id    TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    client_id  TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    scope      TEXT NOT NULL,
    asked      TEXT NOT NULL,
    auth_time  INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX lk_grants_user ON lk_grants (user_id, client_id);

CREATE TABLE lk_codes (
    hash         BLOB PRIMARY KEY,
    grant_id     TEXT NOT NULL UNIQUE REFERENCES lk_grants ON DELETE CASCADE,
    redirect_uri TEXT NOT NULL,
    challenge    TEXT NOT NULL,
    nonce        TEXT NOT NULL,
    used         BOOLEAN NOT NULL,
    expires_at   INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_device_codes (
    hash           BLOB PRIMARY KEY,
    user_code_hash BLOB NOT NULL UNIQUE,
    client_id      TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    grant_id       TEXT UNIQUE REFERENCES lk_grants ON DELETE CASCADE,
    scope          TEXT NOT NULL,
    network        TEXT NOT NULL,
    denied         BOOLEAN NOT NULL,
    expires_at     INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_refresh_tokens (
    hash       BLOB PRIMARY KEY,
    grant_id   TEXT NOT NULL REFERENCES lk_grants ON DELETE CASCADE,
    issued_at  INTEGER NOT NULL,
    rotated_at INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX lk_refresh_tokens_grant ON lk_refresh_tokens (grant_id);

-- A token without a grant is the client's own. An empty audience is the issuer.
-- This table keeps its rowid, so that rows are appended and only their hashes land at random.
CREATE TABLE lk_access_tokens (
    hash         BLOB NOT NULL PRIMARY KEY,
    id           TEXT NOT NULL,
    client_id    TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    client_epoch INTEGER NOT NULL,
    grant_id     TEXT REFERENCES lk_grants ON DELETE CASCADE,
    grant_type   TEXT NOT NULL,
    scope        TEXT NOT NULL,
    audience     TEXT NOT NULL,
    issued_at    INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL
);
CREATE INDEX lk_access_tokens_grant ON lk_access_tokens (grant_id) WHERE grant_id IS NOT NULL;
CREATE INDEX lk_access_tokens_expiry ON lk_access_tokens (expires_at);

-- Short-lived counts under opaque names: failed guesses, spent challenges, known addresses.
CREATE TABLE lk_tallies (
    name       TEXT PRIMARY KEY,
    count      INTEGER NOT NULL,
    expires_at INTEGER NOT NULL
) WITHOUT ROWID;

-- Events outlive the records that they name, so they have no foreign keys.
CREATE TABLE lk_events (
    id          TEXT PRIMARY KEY,
    at          INTEGER NOT NULL,
    kind        TEXT NOT NULL,
    what        TEXT NOT NULL,
    actor       TEXT NOT NULL,
    user_id     TEXT NOT NULL,
    username    TEXT NOT NULL,
    client_id   TEXT NOT NULL,
    client_name TEXT NOT NULL,
    address     TEXT NOT NULL,
    detail      TEXT NOT NULL,
    repeats     INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX lk_events_kind ON lk_events (kind, at);

CREATE TABLE lk_days (
    day      TEXT PRIMARY KEY,
    sign_ins INTEGER NOT NULL,
    refusals INTEGER NOT NULL
) WITHOUT ROWID;
