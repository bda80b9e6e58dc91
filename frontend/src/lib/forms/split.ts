import { identityScopes } from '../words';

/**
 * Reads scopes that are separated by lines, or the commas of any script. Spaces separate only what is plainly scopes,
 * such as "openid api.read": "Adults only" stays whole, to be asked about.
 */
export function splitScopes(text: string, known: string[]): string[] {
  const isScope = (word: string) =>
    /[\p{L}\p{M}\p{N}_][.:]\/*[\p{L}\p{N}_]/u.test(word) ||
    identityScopes.includes(word) ||
    known.includes(word);
  return text.split(/[,،、，\n]/).flatMap((part) => {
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

/** Reads paths. A comma separates only before white space or another path. */
export const splitPaths = (text: string) => splitURIs(text.replaceAll(',/', ' /'));
