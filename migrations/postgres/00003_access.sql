-- +goose Up
-- apps is a JSON object by client_id, or empty. It stands in the user's row, which each decision reads anyway.
ALTER TABLE lk_users ADD COLUMN apps TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_users ADD COLUMN chosen_apps_only BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE lk_users ADD COLUMN hours TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_users ADD COLUMN language TEXT NOT NULL DEFAULT '';

-- The usernames and addresses that were set for them at apps.
ALTER TABLE lk_former_users ADD COLUMN aliases TEXT NOT NULL DEFAULT '';

ALTER TABLE lk_clients ADD COLUMN chosen_users_only BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE lk_clients ADD COLUMN levels TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN level_claim TEXT NOT NULL DEFAULT '';

-- When the user's hours at the client next end, and it is to be told.
ALTER TABLE lk_used_clients ADD COLUMN closes_at BIGINT NOT NULL DEFAULT 0;
CREATE INDEX lk_used_clients_closing ON lk_used_clients (closes_at) WHERE closes_at > 0;

CREATE TABLE lk_access_requests (
    user_id    TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    client_id  TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    declined   BOOLEAN NOT NULL,
    asked_at   BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (user_id, client_id)
);

CREATE TABLE lk_dismissals (
    notice     TEXT PRIMARY KEY,
    expires_at BIGINT NOT NULL
);

CREATE TABLE lk_settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);
