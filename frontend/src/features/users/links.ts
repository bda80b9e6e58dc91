import { SvelteMap } from 'svelte/reactivity';
import { send } from '../../lib/api';

export interface Link {
  url: string;
  expiresAt: string;
}

/** The links made since the editor was loaded, by user. The server cannot show one again. */
export const madeLinks = new SvelteMap<string, Link>();

export async function makeLink(userId: string) {
  madeLinks.set(userId, await send<Link>('POST', `/users/${userId}/link`));
}
