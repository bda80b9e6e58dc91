-- Every row that grants access hangs, by foreign keys that cascade, from an epoch of its user or
-- client. Deleting the epoch ends them all, and refuses those that are still being issued.

-- +goose Up
CREATE TABLE lk_user_epochs (
    user_id  TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    epoch    BIGINT NOT NULL,
    began_at BIGINT NOT NULL,
    PRIMARY KEY (user_id, epoch)
);
INSERT INTO lk_user_epochs SELECT id, epoch, 0 FROM lk_users;

CREATE TABLE lk_client_epochs (
    client_id TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    epoch     BIGINT NOT NULL,
    PRIMARY KEY (client_id, epoch)
);
INSERT INTO lk_client_epochs SELECT id, epoch FROM lk_clients;

ALTER TABLE lk_clients ADD COLUMN backchannel_logout_uri TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN allow_device_grant BOOLEAN NOT NULL DEFAULT TRUE;
ALTER TABLE lk_clients ADD COLUMN last_logout_at BIGINT NOT NULL DEFAULT 0;

-- The server fills in an empty rp_id when it starts, from the credential.
ALTER TABLE lk_passkeys ADD COLUMN rp_id TEXT NOT NULL DEFAULT '';

ALTER TABLE lk_links ADD COLUMN made_by TEXT NOT NULL DEFAULT '';

-- Each client that a user has ever signed in to. Its own session outlives our tokens.
CREATE TABLE lk_used_clients (
    user_id   TEXT NOT NULL REFERENCES lk_users ON DELETE CASCADE,
    client_id TEXT NOT NULL REFERENCES lk_clients ON DELETE CASCADE,
    PRIMARY KEY (user_id, client_id)
);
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
    signed_in_at BIGINT NOT NULL,
    PRIMARY KEY (user_id, client_id, browser)
);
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
    queued_at  BIGINT NOT NULL,
    due_at     BIGINT NOT NULL,
    attempts   BIGINT NOT NULL,
    last_error TEXT NOT NULL,
    PRIMARY KEY (client_id, subject, sid, queued_at)
);

ALTER TABLE lk_sessions ADD user_epoch BIGINT, ADD browser TEXT;
UPDATE lk_sessions s SET user_epoch = u.epoch, browser = s.id FROM lk_users u WHERE u.id = s.user_id;
ALTER TABLE lk_sessions
    ALTER user_epoch SET NOT NULL, ALTER browser SET NOT NULL,
    DROP CONSTRAINT lk_sessions_user_id_fkey,
    ADD FOREIGN KEY (user_id, user_epoch) REFERENCES lk_user_epochs ON DELETE CASCADE;

-- A grant has a session until its first tokens are issued. That of a protected site keeps it, and never expires.
ALTER TABLE lk_grants
    ADD user_epoch BIGINT, ADD client_epoch BIGINT, ADD session_id TEXT REFERENCES lk_sessions ON DELETE CASCADE,
    ADD sid TEXT, ADD audience TEXT;
UPDATE lk_grants g SET user_epoch = u.epoch, client_epoch = c.epoch, sid = first.sid, audience = ''
FROM lk_users u, lk_clients c,
    (SELECT id, min(id) OVER (PARTITION BY user_id, client_id, auth_time) AS sid FROM lk_grants) first
WHERE first.id = g.id AND u.id = g.user_id AND c.id = g.client_id;
ALTER TABLE lk_grants
    ALTER user_epoch SET NOT NULL, ALTER client_epoch SET NOT NULL, ALTER sid SET NOT NULL, ALTER audience SET NOT NULL,
    DROP CONSTRAINT lk_grants_user_id_fkey, DROP CONSTRAINT lk_grants_client_id_fkey,
    ADD FOREIGN KEY (user_id, user_epoch) REFERENCES lk_user_epochs ON DELETE CASCADE,
    ADD FOREIGN KEY (client_id, client_epoch) REFERENCES lk_client_epochs ON DELETE CASCADE;
CREATE INDEX lk_grants_session ON lk_grants (session_id) WHERE session_id IS NOT NULL;

-- A pass is a ticket while its grant has an expiry, and then a protected site's cookie.
INSERT INTO lk_grants
SELECT encode(p.hash, 'hex'), s.user_id, c.id, '', '', s.auth_time, p.ticket_expires_at, s.user_epoch, c.epoch, s.id, '', ''
FROM lk_site_passes p JOIN lk_sessions s ON s.id = p.session_id JOIN lk_clients c ON c.id = p.client_id;
ALTER TABLE lk_site_passes
    DROP session_id, DROP client_id, DROP ticket_expires_at,
    ADD grant_id TEXT UNIQUE REFERENCES lk_grants ON DELETE CASCADE, ADD revoked BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE lk_site_passes SET grant_id = encode(hash, 'hex');
ALTER TABLE lk_site_passes ALTER grant_id SET NOT NULL;

ALTER TABLE lk_device_codes ADD client_epoch BIGINT, ADD audience TEXT;
UPDATE lk_device_codes d SET client_epoch = c.epoch, audience = '' FROM lk_clients c WHERE c.id = d.client_id;
ALTER TABLE lk_device_codes
    ALTER client_epoch SET NOT NULL, ALTER audience SET NOT NULL,
    DROP CONSTRAINT lk_device_codes_client_id_fkey,
    ADD FOREIGN KEY (client_id, client_epoch) REFERENCES lk_client_epochs ON DELETE CASCADE;

DELETE FROM lk_access_tokens t USING lk_clients c WHERE c.id = t.client_id AND c.epoch <> t.client_epoch;
ALTER TABLE lk_access_tokens
    DROP CONSTRAINT lk_access_tokens_client_id_fkey,
    ADD FOREIGN KEY (client_id, client_epoch) REFERENCES lk_client_epochs ON DELETE CASCADE;
