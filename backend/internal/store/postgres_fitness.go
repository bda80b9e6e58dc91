package store

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
)

// requireFit says at the start what would otherwise fail later, and how to mend it. schema is what Schema returned.
func (s *Store) requireFit(ctx context.Context, schema int64) error {
	found, err := one[struct {
		Standby, ReadOnly, MayCreate, MayWrite bool
		Encoding, Role, Namespace, Home        string
	}](ctx, s, `
		SELECT pg_is_in_recovery() AS standby, current_setting('transaction_read_only') = 'on' AS read_only,
			has_schema_privilege(current_schema(), 'CREATE') AS may_create,
			coalesce(has_table_privilege(to_regclass('lk_users'), 'INSERT'), TRUE) AS may_write,
			current_setting('server_encoding') AS encoding, quote_ident(current_user) AS role,
			quote_ident(current_schema()) AS namespace,
			(SELECT relnamespace::regnamespace::text FROM pg_class WHERE oid = to_regclass('lk_migrations')) AS home`)
	switch {
	case err != nil:
		return err
	case found.Standby:
		return errStandby
	case found.ReadOnly:
		return errors.New("this PostgreSQL database is read-only; turn default_transaction_read_only off for it and our user")
	case !found.MayWrite:
		return errors.New(notOwner)
	case schema == LatestSchema():
	case found.Home != "" && found.Home != found.Namespace: // goose would start an empty household in the second
		return fmt.Errorf("the lk_ tables must be upgraded, and are in the schema %s, but search_path puts %s first; "+
			"as an admin, run: ALTER ROLE %s SET search_path = %[1]s", found.Home, found.Namespace, found.Role)
	case found.Namespace == "":
		return fmt.Errorf("the PostgreSQL user has no schema for Latchkey's tables; as an admin, run: "+
			"CREATE SCHEMA AUTHORIZATION %s", found.Role)
	case !found.MayCreate:
		return fmt.Errorf("the PostgreSQL user may not create tables; as an admin, run in this database: "+
			"GRANT CREATE ON SCHEMA %s TO %s", found.Namespace, found.Role)
	}
	s.needsPrimary.Store(true)
	if found.Encoding == "UTF8" || found.Encoding == "SQL_ASCII" { // the second stores any bytes
		return nil
	}
	unfit := "the database's encoding is " + found.Encoding + ", which cannot hold every name; " +
		"use one that was made with CREATE DATABASE latchkey ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0"
	if schema == 0 {
		return errors.New(unfit)
	}
	slog.Warn(unfit + ", and move there by backup and restore") // it has worked so far
	return nil
}

const notOwner = "the lk_ tables belong to another PostgreSQL user; connect as that one, or have an admin run " +
	"REASSIGN OWNED BY that one TO ours"

// explainPermission adds the remedy to a refusal for want of a privilege.
func explainPermission(err error) error {
	if postgresCode(err) == codeNotPermitted {
		return fmt.Errorf("%w; %s", err, notOwner)
	}
	return err
}
