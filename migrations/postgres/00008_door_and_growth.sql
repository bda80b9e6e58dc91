-- +goose Up
ALTER TABLE lk_clients ADD COLUMN allow_preflight BOOLEAN NOT NULL DEFAULT FALSE;

-- A proxy with an earlier text may never ask Latchkey, so every site that exists now counts as having one.
ALTER TABLE lk_clients ADD COLUMN proxy_text BIGINT NOT NULL DEFAULT 0;
UPDATE lk_clients SET proxy_text = 1 WHERE protected_site <> '';
