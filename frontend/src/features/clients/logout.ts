import type { NotToldApp } from '../../lib/api';
import type { State } from '../../lib/listing';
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

/** Whether someone could meet the requirement `before` and not `after`. */
export const narrows = (before: string[], after: string[]) =>
  before.length === 0 ? after.length > 0 : before.some((role) => !meets([role], after));
