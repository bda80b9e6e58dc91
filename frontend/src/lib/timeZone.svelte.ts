import { send } from './api';

/** The zone in which hours count. While it is "", that is the server's. */
export const household = $state({ timeZone: '' });

export async function setTimeZone(timeZone: string) {
  await send('PUT', '/time-zone', { timeZone });
  household.timeZone = timeZone;
}

/** A household that has no zone yet gets the browser's. If that fails, the hours say so. */
export async function adoptTimeZone(stored: string) {
  household.timeZone = stored;
  if (stored !== '') return;
  await setTimeZone(Intl.DateTimeFormat().resolvedOptions().timeZone).catch(() => {});
}
