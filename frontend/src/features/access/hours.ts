import { get } from '../../lib/api';

export const allDay = '00:00-24:00';

export const presets = [
  { label: 'After school only', text: 'Mon-Fri 15:00-20:00' },
  { label: 'After school and weekends', text: 'Mon-Fri 15:00-20:00, Sat-Sun 09:00-20:00' },
  { label: 'Daytime', text: '07:00-21:00' },
  { label: 'Weekends only', text: 'Sat-Sun 09:00-21:00' },
];

export const hoursInWords = (hours: string) =>
  presets.find(({ text }) => text === hours)?.label ?? hours;

export const dayNames = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
export const minutesPerDay = 24 * 60;
const minutesPerWeek = 7 * minutesPerDay;

/** In minutes since Monday 00:00. */
export interface Span {
  start: number;
  end: number;
}

/** Only the server reads hours. */
export const getSpans = async (hours: string) =>
  (await get<{ spans: Span[] }>('/hours', { hours })).spans;

/** The parts of the spans that lie in one day, in minutes since its midnight. */
export const spansOn = (day: number, spans: Span[]): Span[] =>
  spans
    .map(({ start, end }) => ({
      start: Math.max(start - day * minutesPerDay, 0),
      end: Math.min(end - day * minutesPerDay, minutesPerDay),
    }))
    .filter(({ start, end }) => start < end);

export const clock = (minutes: number) =>
  [Math.floor(minutes / 60), minutes % 60].map((n) => String(n).padStart(2, '0')).join(':');

/** Days with the same times, as the controls show them. Monday is 0. */
export interface Period {
  days: number[];
  from: string;
  to: string;
}

/** Makes one span again of a Sunday night that runs into Monday. */
function joinedAcrossTheWeek(spans: Span[]): Span[] {
  const night = spans.find(({ end }) => end === minutesPerWeek);
  const morning = spans.find(({ start }) => start === 0);
  if (!night || !morning || minutesPerWeek - night.start + morning.end >= minutesPerDay)
    return spans;
  const others = spans.filter((span) => span !== night && span !== morning);
  return [...others, { start: night.start, end: minutesPerWeek + morning.end }];
}

export function periodsOf(spans: Span[]): Period[] {
  const periods: Period[] = [];
  for (const { start, end } of joinedAcrossTheWeek(spans)) {
    const [from, to] = [clock(start % minutesPerDay), clock(end % minutesPerDay)];
    const day = Math.floor(start / minutesPerDay);
    const alike = periods.find((period) => period.from === from && period.to === to);
    if (alike) alike.days.push(day);
    else periods.push({ days: [day], from, to });
  }
  return periods;
}

/** "Mon-Wed, Fri". */
function daysText(days: number[]): string {
  const has = (day: number) => days.includes(day);
  const firsts = dayNames.filter((_, day) => has(day) && !has(day - 1));
  const lasts = dayNames.filter((_, day) => has(day) && !has(day + 1));
  return firsts.map((first, n) => (first === lasts[n] ? first : `${first}-${lasts[n]}`)).join(', ');
}

export const textOf = (periods: Period[]) =>
  periods
    .map(({ days, from, to }) => {
      const times = `${from}-${to === '00:00' ? '24:00' : to}`;
      return new Set(days).size === 7 ? times : `${daysText(days)} ${times}`;
    })
    .join(', ');
