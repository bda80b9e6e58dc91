// What an app's settings need to know about Latchkey's address.
import { isLoopback } from '../snippets/address';
import type { Connection } from './recipe';

/** RFC 1918, the shared range of RFC 6598 that Tailscale uses, and RFC 4193. */
const privateAddress =
  /^((10\.\d+|172\.(1[6-9]|2\d|3[01])|192\.168|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+|\[f[cd]\w\w:.*\])$/;
const privateName = /^([\w-]+|.+\.(local|lan|home|internal|localdomain|home\.arpa|ts\.net))$/;

/** Whether the issuer is plainly not on the internet. A public name may still lead home. */
export function isAtHome(issuer: string): boolean {
  const { hostname } = new URL(issuer);
  return isLoopback(issuer) || privateAddress.test(hostname) || privateName.test(hostname);
}

/** The words that open a step which only an issuer on the home network needs. */
export function ifAtHome(issuer: string): string {
  return isAtHome(issuer)
    ? 'Since Latchkey is on the home network'
    : `Only if ${new URL(issuer).hostname} leads to an address on the home network`;
}

/** Signs out of Latchkey and goes on to `returnTo`, one of the client's postLogoutRedirectURI. */
export function signOutURL({ issuer, clientId }: Connection, returnTo: string): string {
  const query = new URLSearchParams({ client_id: clientId, post_logout_redirect_uri: returnTo });
  return `${issuer}/oauth/logout?${query.toString()}`;
}
