-- +goose Up
ALTER TABLE lk_clients ADD COLUMN allow_preflight BOOLEAN NOT NULL DEFAULT FALSE;

-- A proxy with an earlier text may never ask Latchkey, so every site that exists now counts as having one.
ALTER TABLE lk_clients ADD COLUMN proxy_text BIGINT NOT NULL DEFAULT 0;
UPDATE lk_clients SET proxy_text = 1 WHERE protected_site <> '';

-- Every foreign key has an index, so that a cascading delete reads only the rows that it deletes.
CREATE INDEX lk_access_requests_client ON lk_access_requests (client_id, user_id);
CREATE INDEX lk_approvals_session ON lk_approvals (session_id);
CREATE INDEX lk_approvals_user ON lk_approvals (user_id);
CREATE INDEX lk_client_sessions_client ON lk_client_sessions (client_id, user_id);
CREATE INDEX lk_consents_client ON lk_consents (client_id, user_id);
CREATE INDEX lk_device_codes_client ON lk_device_codes (client_id);
CREATE INDEX lk_grants_client ON lk_grants (client_id, user_id);
CREATE INDEX lk_used_clients_client ON lk_used_clients (client_id, user_id);

-- Each index costs every token one more page on disk, so this one serves both the foreign key and pruning.
DROP INDEX lk_access_tokens_expiry;
CREATE INDEX lk_access_tokens_client ON lk_access_tokens (client_id, client_epoch, expires_at);

-- Revocation finds rows by these columns.
CREATE INDEX lk_access_tokens_audience ON lk_access_tokens (audience, grant_id) WHERE audience <> '';
CREATE INDEX lk_grants_audience ON lk_grants (audience) WHERE audience <> '';
CREATE INDEX lk_links_maker ON lk_links (made_by);
CREATE INDEX lk_logouts_due ON lk_logouts (due_at);
CREATE INDEX lk_sessions_approver ON lk_sessions (approved_by);
CREATE INDEX lk_sessions_browser ON lk_sessions (browser);
CREATE INDEX lk_users_expiry ON lk_users (expires_at);
DROP INDEX lk_used_clients_closing;
CREATE INDEX lk_used_clients_closing ON lk_used_clients (closes_at, user_id) WHERE closes_at > 0;

-- Pruning finds rows by these columns.
CREATE INDEX lk_access_requests_expiry ON lk_access_requests (expires_at);
CREATE INDEX lk_grants_expiry ON lk_grants (expires_at);
CREATE INDEX lk_links_expiry ON lk_links (expires_at);
CREATE INDEX lk_sessions_expiry ON lk_sessions (expires_at);
CREATE INDEX lk_tallies_expiry ON lk_tallies (expires_at);

-- Activity is filtered by these columns.
CREATE INDEX lk_events_actor ON lk_events (actor);
CREATE INDEX lk_events_client ON lk_events (client_id);
CREATE INDEX lk_events_user ON lk_events (user_id);
