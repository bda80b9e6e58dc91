import { confirm } from '../../lib/messages.svelte';

function endOfDay(daysAhead: number): string {
  const end = new Date();
  end.setDate(end.getDate() + daysAhead);
  end.setHours(23, 59, 0, 0);
  return end.toISOString();
}

/** The end of the coming Sunday, which on a Sunday is tonight. */
export const afterTheWeekend = () => endOfDay((7 - new Date().getDay()) % 7);

export const afterAWeek = () => endOfDay(7);

/** A time as a datetime-local input writes it. */
export function toLocalInput(time: string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** Stands for a date that is half typed. The server refuses it, where it would take "" for never. */
export const unfinished = 'unfinished';

export function fromLocalInput(input: HTMLInputElement): string {
  if (input.value === '') return input.validity.badInput ? unfinished : '';
  const date = new Date(input.value);
  return Number.isNaN(date.getTime()) ? unfinished : date.toISOString();
}

/** Asks before a guest is saved without the date that makes them one. */
export const confirmNoExpiry = (name: string) =>
  confirm({
    title: 'Let this guest stay for good?',
    text: `The date is empty, so the access of ${name.trim() || 'this guest'} would never end.`,
    action: 'Never expire',
    cancel: 'Choose a date',
    danger: true,
  });
