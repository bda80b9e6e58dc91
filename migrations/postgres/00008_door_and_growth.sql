-- +goose Up
ALTER TABLE lk_clients ADD COLUMN allow_preflight BOOLEAN NOT NULL DEFAULT FALSE;
