import type { Suggestions } from '../../lib/api';
import type { App, Settings } from '../access/access';
import { meets } from '../clients/logout';

export const kinds = { adult: 'Adult', child: 'Child', guest: 'Guest' };

export type Kind = keyof typeof kinds;

export const blankInvitation = ({ nextNumber, defaultRole }: Suggestions) => ({
  name: '',
  username: '',
  kind: 'adult' as Kind,
  /** The client IDs of the apps that the admin ticked, and unticked. */
  ticked: [] as string[],
  unticked: [] as string[],
  expiresAt: '',
  password: '',
  number: String(nextNumber),
  role: defaultRole,
  language: '',
  loginDisabled: false as boolean,
});

export type Invitation = ReturnType<typeof blankInvitation>;

const getsUnasked = ({ kind, role }: Invitation, app: App) =>
  kind === 'adult' && !app.chosenUsersOnly && meets(role, app.requiredRole);

export const gets = (invitation: Invitation, app: App) =>
  invitation.ticked.includes(app.clientId) ||
  (getsUnasked(invitation, app) && !invitation.unticked.includes(app.clientId));

/** Only what differs from the defaults is stored, so that roles keep their say. */
function settingsOf(invitation: Invitation, apps: App[]): Record<string, Settings> {
  const chosen = apps.filter((app) => gets(invitation, app) !== getsUnasked(invitation, app));
  return Object.fromEntries(
    chosen.map((app) => [app.clientId, { allowed: gets(invitation, app) }]),
  );
}

/** The new user, as the server takes it. */
export function userFrom(invitation: Invitation, apps: App[], { nextNumber }: Suggestions) {
  const { name, username, password, role, language, loginDisabled, number } = invitation;
  // 0 gets the server's words for a number that is none.
  const typedNumber = /^\s*\d{1,16}\s*$/.test(number) ? Number(number) : 0;
  return {
    name,
    username,
    password,
    role,
    language,
    loginDisabled,
    number: typedNumber === nextNumber ? undefined : typedNumber,
    expiresAt: invitation.expiresAt || null,
    chosenAppsOnly: invitation.kind !== 'adult',
    apps: settingsOf(invitation, apps),
  };
}
