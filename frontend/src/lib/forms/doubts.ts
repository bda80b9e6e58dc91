/** A question about an entry in a list of roles, scopes or levels that is likely a slip. */
export interface Doubt {
  entry: string;
  question: string;
  /** Each answer has the entries that take its place. */
  answers: { label: string; entries: string[] }[];
}

const folded = (text: string) => text.normalize('NFKC').toLowerCase();

const twinOf = (entry: string, known: string[]) =>
  known.find((other) => other !== entry && folded(other) === folded(entry));

/** `known` are the entries that are in use, or were confirmed. */
export function doubtAbout(entry: string, known: string[]): Doubt | undefined {
  const words = entry.split(/\s+/);
  if (words.length > 1) {
    const joined = words.join('_');
    return {
      entry,
      question: `“${entry}” cannot have a space. Which did you mean?`,
      answers: [
        { label: `Use ${joined}`, entries: [joined] },
        { label: 'Add each word by itself', entries: words },
      ],
    };
  }
  const twin = known.includes(entry) ? undefined : twinOf(entry, known);
  if (!twin) return undefined;
  return {
    entry,
    question: `“${twin}” is in use, and to an app “${entry}” is something else. Which did you mean?`,
    answers: [
      { label: `Use ${twin}`, entries: [twin] },
      { label: `Keep ${entry}`, entries: [entry] },
    ],
  };
}
