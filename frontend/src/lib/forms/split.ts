const standardScopes = ['openid', 'profile', 'email', 'groups', 'offline_access'];

/**
 * Reads scopes that are separated by commas or lines. Spaces separate only what is plainly scopes,
 * such as "openid api.read": "Adults only" stays whole, to be asked about.
 */
export function splitScopes(text: string, known: string[]): string[] {
  const isScope = (word: string) =>
    /\w[.:]\w/.test(word) || standardScopes.includes(word) || known.includes(word);
  return text.split(/[,\n]/).flatMap((part) => {
    const words = part.split(/\s+/).filter(Boolean);
    return words.every(isScope) ? words : [words.join(' ')];
  });
}

/** Reads URIs. A comma separates only before white space or another scheme, so https://app.example/a,b stays whole. */
export const splitURIs = (text: string) =>
  text
    .replace(/,(?=[a-z][a-z0-9+.-]*:\/)/gi, ' ')
    .split(/\s+/)
    .map((uri) => uri.replace(/^,+|,+$/g, ''))
    .filter(Boolean);
