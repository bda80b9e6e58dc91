/** Letters that are more than a Latin one with an accent. */
const spellings: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};

/** A free username in ASCII: "Zoë O’Neill" gives zoe.oneill. `taken` is in lower case. */
export function suggestUsername(name: string, taken: Set<string>): string {
  if (name.trim() === '') return '';
  const latin = [...name.normalize('NFKD').toLowerCase()]
    .map((letter) => spellings[letter] ?? letter)
    .join('');
  const words = latin.replace(/[\p{M}'’]/gu, '').match(/[a-z0-9]+/g) ?? ['person'];
  const stem = words.join('.').slice(0, 32).replace(/\.$/, '');
  let username = stem;
  for (let n = 2; taken.has(username); n++) username = `${stem}${n}`;
  return username;
}
