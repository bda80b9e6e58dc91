import type { ClientValues } from './client';

/** The web origins that the client's addresses already name. */
function origins({ homeURL, allowedRedirectURI }: ClientValues): string[] {
  const found = [homeURL, ...allowedRedirectURI].map(
    (uri) => /^https?:\/\/[^/?#\s]+/.exec(uri)?.[0],
  );
  return [...new Set(found.filter((origin) => origin !== undefined))];
}

/** The usual callback paths, for as long as no whole redirect URI is known. */
export function redirectSuggestions(values: ClientValues): string[] {
  if (values.allowedRedirectURI.some((uri) => /^[^/]*\/\/[^/]*\/./.test(uri))) return [];
  const paths = ['/callback', '/oauth/callback', '/login/callback'];
  return origins(values).flatMap((origin) => paths.map((path) => origin + path));
}

export const signOutSuggestions = (values: ClientValues) =>
  origins(values).map((origin) => `${origin}/`);
