/** Reads scopes that are separated by white space or commas. */
export const splitScopes = (text: string) => text.split(/[\s,]+/).filter(Boolean);

/** Reads URIs. A comma separates only before white space or another scheme, so https://app.example/a,b stays whole. */
export const splitURIs = (text: string) =>
  text
    .replace(/,(?=[a-z][a-z0-9+.-]*:\/)/gi, ' ')
    .split(/\s+/)
    .map((uri) => uri.replace(/^,+|,+$/g, ''))
    .filter(Boolean);
