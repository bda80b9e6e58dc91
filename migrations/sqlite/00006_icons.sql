-- +goose Up
ALTER TABLE lk_clients ADD COLUMN description TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN icon TEXT NOT NULL DEFAULT '';
ALTER TABLE lk_clients ADD COLUMN uploaded_icon TEXT NOT NULL DEFAULT '';

-- The picture that uploaded_icon names, apart from the row that every request reads.
CREATE TABLE lk_client_icons (
    client_id TEXT PRIMARY KEY REFERENCES lk_clients ON DELETE CASCADE,
    picture   BLOB NOT NULL
);
