-- +goose Up
ALTER TABLE lk_clients ADD COLUMN implied_scope TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN open_paths TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN sliding_refresh BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE lk_clients ADD COLUMN older_dialect BOOLEAN NOT NULL DEFAULT FALSE;

CREATE INDEX lk_refresh_tokens_expiry ON lk_refresh_tokens (expires_at);

-- Each has a grant of its own, which names its user and protected site.
CREATE TABLE lk_app_passwords (
    hash         BLOB PRIMARY KEY,
    grant_id     TEXT NOT NULL UNIQUE REFERENCES lk_grants ON DELETE CASCADE,
    name         TEXT NOT NULL,
    created_at   INTEGER NOT NULL,
    last_used_at INTEGER NOT NULL
) WITHOUT ROWID;
