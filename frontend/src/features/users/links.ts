import { SvelteMap } from 'svelte/reactivity';
import { send } from '../../lib/api';

export interface Link {
  url: string;
  expiresAt: string;
  /** A sentence in their language, to send with it. */
  message: string;
}

/** The links made since the editor was loaded, by user. The server cannot show one again. */
export const madeLinks = new SvelteMap<string, Link>();

export async function makeLink(userId: string) {
  madeLinks.set(userId, await send<Link>('POST', `/users/${userId}/link`));
}

/** Ends every way in. A user who is disabled or has expired gets no link. */
export async function reportLostPhone(userId: string) {
  const { link } = await send<{ link?: Link }>('POST', `/users/${userId}/lost-phone`);
  if (link) madeLinks.set(userId, link);
}
