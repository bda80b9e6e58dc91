import { get, type NotToldApp } from '../../lib/api';
import type { State } from '../../lib/listing';
import { getAccess, pageSize, type Verdict } from '../access/access';
import type { ClientRow } from './client';

/** Whether an app is told when someone is shut out. */
export const logoutStates = {
  told: { label: 'Yes', tone: 'good' },
  not_told: { label: 'No', tone: 'warning' },
  failing: { label: 'Failing', tone: 'danger' },
  not_needed: { label: 'Not needed', tone: 'plain' },
} satisfies Record<string, State>;

/** How back-channel logout stands with one client. */
export interface Logout {
  state: keyof typeof logoutStates;
  lastDeliveredAt?: string;
  waiting: number;
  /** `cause` may quote the app. */
  failure?: { cause: string; since: string; attempts: number; gaveUp: boolean };
}

export const notToldAmong = (clients: ClientRow[]): NotToldApp[] =>
  clients
    .filter(({ logout }) => logout.state === 'not_told' || logout.state === 'failing')
    .map(({ id, name, logout }) => ({ id, name, failing: logout.state === 'failing' }));

/** Whether these roles meet an app's requirement. It only picks warnings; the server decides. */
export const meets = (roles: string[], requiredRole: string[]) =>
  requiredRole.length === 0 || requiredRole.some((role) => roles.includes(role));

/** The verdicts of those who get an app by its defaults, and so could lose it when they change. */
export async function admittedWithoutTick(client: string): Promise<Verdict[]> {
  const users = await get<{ id: string }[]>('/users');
  const verdicts: Verdict[] = [];
  for (let first = 0; first < users.length; first += pageSize) {
    const access = await getAccess(users.slice(first, first + pageSize), client);
    verdicts.push(...access.users.flatMap((user) => user.verdicts));
  }
  return verdicts.filter(({ ticked, settings }) => ticked && !settings.allowed);
}
