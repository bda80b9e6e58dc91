-- +goose Up
-- A browser that waits for another device to sign it in. By itself it grants nothing.
CREATE TABLE lk_signin_requests (
    id              TEXT PRIMARY KEY,
    code_hash       BLOB NOT NULL UNIQUE,
    browser         TEXT NOT NULL,
    client_name     TEXT NOT NULL,
    user_agent      TEXT NOT NULL,
    address         TEXT NOT NULL,
    network         TEXT NOT NULL,
    signed_in_after INTEGER NOT NULL,
    answered        BOOLEAN NOT NULL,
    expires_at      INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE lk_approvals (
    request_id TEXT PRIMARY KEY REFERENCES lk_signin_requests ON DELETE CASCADE,
    session_id TEXT NOT NULL REFERENCES lk_sessions ON DELETE CASCADE,
    user_id    TEXT NOT NULL,
    user_epoch INTEGER NOT NULL,
    FOREIGN KEY (user_id, user_epoch) REFERENCES lk_user_epochs ON DELETE CASCADE
) WITHOUT ROWID;

-- The browser that approved this session, whose sign-out ends it.
ALTER TABLE lk_sessions ADD COLUMN approved_by TEXT NOT NULL DEFAULT '';

-- Its user was told that it is their only way in, and does not sync.
ALTER TABLE lk_passkeys ADD COLUMN warned BOOLEAN NOT NULL DEFAULT FALSE;
