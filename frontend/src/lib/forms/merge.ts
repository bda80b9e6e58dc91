import type { Change } from '../ui/Changes.svelte';
import type { FieldValue } from '../words';

export type Values = Record<string, FieldValue>;

export const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

export function changesBetween(before: Values, after: Values): Change[] {
  return Object.keys(after)
    .filter((field) => !same(before[field], after[field]))
    .map((field) => ({ field, before: before[field], after: after[field] }));
}

/** Applies what `mine` changed of `base` on top of `theirs`. Lists merge entry by entry. */
export function merge<T extends Values>(base: T, mine: T, theirs: T): T {
  const merged: Values = { ...theirs };
  for (const { field, before, after } of changesBetween(base, mine)) {
    const other = theirs[field];
    if (Array.isArray(before) && Array.isArray(after) && Array.isArray(other)) {
      const kept = other.filter((entry) => after.includes(entry) || !before.includes(entry));
      merged[field] = [...new Set([...kept, ...after.filter((entry) => !before.includes(entry))])];
    } else if (after !== undefined) {
      merged[field] = after;
    }
  }
  return merged as T;
}
