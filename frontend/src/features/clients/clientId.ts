/** Keeps an ID easy to read and to type, however long the name is. */
const longestStem = 34;

/** The Latin letters and the digits of a name: "Zoë’s TV" is zoes-tv. */
export function slug(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.join('-') ?? '';
}

/** A client ID after a name, which no client has: zoes-tv, or else zoes-tv-2. */
export function freeClientId(name: string, clientIds: string[]): string {
  const stem = slug(name).slice(0, longestStem).replace(/-$/, '') || 'app';
  const taken = new Set(clientIds.map((id) => id.toLowerCase()));
  let id = stem;
  for (let n = 2; taken.has(id); n++) id = `${stem}-${n}`;
  return id;
}
