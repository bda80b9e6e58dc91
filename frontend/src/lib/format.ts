// The words are English; the order of day and month, and the clock, follow the browser where it speaks English too.
const locale = navigator.languages.find((language) => language.startsWith('en')) ?? 'en-GB';

const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' });
const clock = new Intl.DateTimeFormat(locale, { timeStyle: 'short' });
const days = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short' });
const weekdays = new Intl.DateTimeFormat(locale, {
  weekday: 'long',
  day: 'numeric',
  month: 'long',
});
const distances = new Intl.RelativeTimeFormat(locale);
const numbers = new Intl.NumberFormat(locale);

export const moment = (time: string) => moments.format(new Date(time));
export const timeOfDay = (time: string) => clock.format(new Date(time));
export const shortDay = (time: string) => days.format(new Date(time));
export const longDay = (time: string) => weekdays.format(new Date(time));
/** "Mon 15:00", by the clock in a zone; "" is the browser's. */
export const weekdayAndTime = (time: string, zone: string) =>
  new Date(time).toLocaleString(locale, {
    weekday: 'short',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23', // as hours are written
    timeZone: zone || undefined,
  });
export const number = (n: number) => numbers.format(n);

export const plural = (noun: string) => (noun === 'person' ? 'people' : `${noun}s`);

/** "1 passkey", "2 passkeys". */
export const counted = (n: number, noun: string) => `${number(n)} ${n === 1 ? noun : plural(noun)}`;

const units = [
  ['year', 365 * 86_400],
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** "3 days ago", "in 2 hours". */
export function distance(time: string): string {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  const unit = units.find(([, length]) => Math.abs(seconds) >= length);
  return unit ? distances.format(Math.round(seconds / unit[1]), unit[0]) : 'just now';
}

/** A lifetime, exactly: "30 days", "90 seconds". */
export function duration(seconds: number): string {
  const unit = units.slice(2).find(([, length]) => seconds % length === 0);
  return unit ? counted(seconds / unit[1], unit[0]) : counted(seconds, 'second');
}

/** A shortened address. Loopback's networks would tell an admin nothing. */
export const network = (address: string) =>
  /^(127\.|::\/)/.test(address) ? 'the server itself' : address;

/** Counts by noun, in words, without those that are zero. */
export const allCounted = (counts: Record<string, number>) =>
  Object.entries(counts).flatMap(([noun, n]) => (n > 0 ? [counted(n, noun)] : []));

/** A name's first letter with its accents, or its first flag. */
export const initial = (name: string) =>
  /^(\p{RI}{2}|.\p{M}*)/u.exec(name)?.[0].toUpperCase() ?? '';
