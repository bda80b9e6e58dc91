import type { Snippet } from 'svelte';

export interface State {
  label: string;
  tone: 'good' | 'info' | 'plain' | 'warning' | 'danger';
}

export interface Column<T> {
  label: string;
  cell: Snippet<[T]>;
  /** Makes the column sortable. */
  key?: (row: T) => string | number;
  /** Sorts from the largest key down at first, as suits a time. */
  descending?: boolean;
  /** On a card, where there is no header, the cell is preceded by its label. */
  labelled?: boolean;
  /** Left off a card. */
  wideOnly?: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** A sorted copy. */
export function sorted<T>(rows: T[], column: Column<T>, reversed: boolean): T[] {
  const { key = () => 0, descending = false } = column;
  const direction = descending === reversed ? 1 : -1;
  const compare = (a: string | number, b: string | number) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`);
  return rows
    .map((row) => ({ row, key: key(row) }))
    .sort((a, b) => direction * compare(a.key, b.key))
    .map(({ row }) => row);
}

/** Text as it is compared in a search: "Zoë" is found by "zoe". */
const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The rows whose text has each word of the search. */
export function searched<T>(rows: T[], search: string, textOf: (row: T) => string): T[] {
  const words = folded(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    const text = folded(textOf(row));
    return words.every((word) => text.includes(word));
  });
}

export const byName = (a: { name: string }, b: { name: string }) =>
  collator.compare(a.name, b.name);

/** A time as a sort key; "never" is the earliest. */
export const timeKey = (time?: string) => (time ? Date.parse(time) : 0);

/** A page's number from a URL, counted from 1. */
export const pageNumber = (text: string) => (/^[1-9]\d{0,5}$/.test(text) ? Number(text) : 1);
