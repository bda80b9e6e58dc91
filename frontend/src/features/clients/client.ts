import { SvelteMap } from 'svelte/reactivity';
import { send, type Live } from '../../lib/api';
import type { State } from '../../lib/listing';
import { blankClient, type ClientValues } from './fields';
import type { Logout } from './logout';

export { blankClient, type ClientValues };

export interface ClientRow extends ClientValues {
  id: string;
  clientId: string;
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

/** The secrets that the server has shown, by client, for as long as the admin stays with that client. */
export const knownSecrets = new SvelteMap<string, string>();

/** Sends a request that may answer with a client's secret, and returns the client's ID. */
export async function sendForSecret(method: string, path: string, body?: object): Promise<string> {
  const { id, clientSecret } = await send<{ id: string; clientSecret?: string }>(
    method,
    path,
    body,
  );
  if (clientSecret) knownSecrets.set(id, clientSecret);
  return id;
}
