import type { Live } from '../../lib/api';
import type { State } from '../../lib/listing';
import { blankClient, type ClientValues } from './fields';
import type { Logout } from './logout';

export { blankClient, type ClientValues };

export interface ClientRow extends ClientValues {
  id: string;
  clientId: string;
  uploadedIcon: string;
  /** Empty if it has no icon. */
  iconPath: string;
  needsSecret: boolean;
  logout: Logout;
  lastTokenAt?: string;
  createdAt?: string;
  updatedAt?: string;
  version: number;
}

export interface Client extends ClientRow {
  live: Live;
}

/** Whether a client works: its latest use, and the latest refusal since. */
export interface Status {
  outdatedProxyText?: boolean;
  worked?: { at: string; who?: string };
  refusal?: {
    id: string;
    at: string;
    title: string;
    why: string;
    cures: { label: string; path: string }[];
    /** False for an unknown client ID or site, which may be this one mistyped. */
    certain: boolean;
  };
}

/** What each part of a client's page is given. */
export interface ClientProps {
  client: Client;
  reload: () => Promise<void>;
}

export function valuesOf(client: ClientValues): ClientValues {
  const fields = Object.keys(blankClient()) as (keyof ClientValues)[];
  return Object.fromEntries(fields.map((field) => [field, client[field]])) as ClientValues;
}

export const states = {
  active: { label: 'Active', tone: 'good' },
  needs_secret: { label: 'Needs a secret', tone: 'danger' },
  disabled: { label: 'Disabled', tone: 'plain' },
} satisfies Record<string, State>;

export function stateOf(client: ClientRow): keyof typeof states {
  if (client.clientDisabled) return 'disabled';
  return client.needsSecret ? 'needs_secret' : 'active';
}

export const signsPeopleIn = ({ allowedScope }: ClientValues) =>
  allowedScope.includes('auth.token');
