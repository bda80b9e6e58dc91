/** Leaves room for a number within the 40 characters of an ID. */
const longestStem = 34;

/** A client ID after a name, which no client has: "Zoë’s TV" gets zoes-tv, or else zoes-tv-2. */
export function freeClientId(name: string, clientIds: string[]): string {
  const plain = name
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase();
  const words = plain.match(/[a-z0-9]+/g) ?? ['app'];
  const stem = words.join('-').slice(0, longestStem).replace(/-$/, '');
  const taken = new Set(clientIds.map((id) => id.toLowerCase()));
  let id = stem;
  for (let n = 2; taken.has(id); n++) id = `${stem}-${n}`;
  return id;
}
