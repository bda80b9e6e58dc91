import { SvelteMap } from 'svelte/reactivity';
import { send } from '../../lib/api';
import { timeKey } from '../../lib/listing';
import type { ClientRow, Status } from './client';

/** The secrets that the server has shown, by client, for as long as the admin stays with that client. */
export const knownSecrets = new SvelteMap<string, string>();

const madeKey = (id: string) => `secret made ${id}`;

/** Sends a request that may answer with a client's secret, and returns the client's ID. */
export async function sendForSecret(method: string, path: string, body?: object): Promise<string> {
  const { id, clientSecret } = await send<{ id: string; clientSecret?: string }>(
    method,
    path,
    body,
  );
  if (!clientSecret) return id;
  knownSecrets.set(id, clientSecret);
  try {
    sessionStorage.setItem(madeKey(id), new Date().toISOString());
  } catch {
    // Without storage, replacing a lost secret asks first.
  }
  return id;
}

/** Whether the secret was made in this tab and has not been used since, so that no app relies on it. */
export function isUnused({ id }: ClientRow, { worked }: Status): boolean {
  try {
    return timeKey(sessionStorage.getItem(madeKey(id)) ?? undefined) > timeKey(worked?.at);
  } catch {
    return false;
  }
}
