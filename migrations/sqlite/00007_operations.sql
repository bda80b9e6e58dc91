-- +goose Up
-- The latest time that a server believed, and the latest that one's clock showed.
CREATE TABLE lk_clock (
    id         INTEGER PRIMARY KEY CHECK (id = 1),
    trusted_at INTEGER NOT NULL,
    seen_at    INTEGER NOT NULL
) WITHOUT ROWID;

-- Alerts that wait to be sent. One that is no longer due stays for a while, so that it is not raised again.
CREATE TABLE lk_alerts (
    occasion   TEXT NOT NULL,
    queued_at  INTEGER NOT NULL,
    quota      TEXT NOT NULL,
    event      TEXT NOT NULL,
    message    TEXT NOT NULL,
    path       TEXT NOT NULL,
    due_at     INTEGER NOT NULL,
    attempts   INTEGER NOT NULL,
    last_error TEXT NOT NULL,
    PRIMARY KEY (occasion, queued_at)
) WITHOUT ROWID;
