/** A text cut around the part in which it differs from another. */
export type Marked = [before: string, differing: string, after: string];

/** Cuts both texts at their common start and end. */
export function difference(a: string, b: string): [Marked, Marked] {
  const [first, second] = [[...a], [...b]];
  const shorter = Math.min(first.length, second.length);
  let start = 0;
  while (start < shorter && first[start] === second[start]) start++;
  let end = 0;
  while (end < shorter - start && first.at(-1 - end) === second.at(-1 - end)) end++;
  const cut = (letters: string[]): Marked => [
    letters.slice(0, start).join(''),
    letters.slice(start, letters.length - end).join(''),
    letters.slice(letters.length - end).join(''),
  ];
  return [cut(first), cut(second)];
}

/** The registered URIs, the one most like `sent` first. */
export function byLikeness(sent: string, registered: string[]): string[] {
  const gap = (uri: string) =>
    difference(sent, uri).reduce((sum, [, part]) => sum + part.length, 0);
  return registered.toSorted((a, b) => gap(a) - gap(b));
}

/** Names the difference, which may be too small to see. */
export function differenceInWords(sent: string, registered: string): string {
  const sameWithout = (part: RegExp) => sent.replace(part, '$1') === registered.replace(part, '$1');
  const hostOf = (uri: string) => /^[^:]*:\/\/([^/?]*)/.exec(uri)?.[1]?.replace(/:\d+$/, '');
  if (sent === registered) return 'They are the same now.';
  if (sameWithout(/()\/$/)) return 'Only the slash at the end differs.';
  if (sameWithout(/^(http)s/)) return 'One is http and the other https.';
  if (sameWithout(/^([^/]*\/\/[^/]*):\d+(?=\/|$)/)) return 'Only the port differs.';
  if (sent.toLowerCase() === registered.toLowerCase()) return 'Only capital letters differ.';
  return hostOf(sent) === hostOf(registered) ? 'The marked part differs.' : 'The host differs.';
}
