import { get } from '../../lib/api';

export interface App {
  id: string;
  clientId: string;
  name: string;
  requiredRole: string[];
  chosenUsersOnly: boolean;
  levels: string[];
  /** False if it keeps a session of its own and cannot be told to end it. */
  stopsOnTime: boolean;
}

/** One person's settings at one app. What is absent is left to the defaults. */
export interface Settings {
  allowed?: boolean;
  level?: string;
  hours?: string;
  claims?: Record<string, unknown>;
  allowedUntil?: string;
}

export interface Verdict {
  /** Empty if the person is let in now. */
  denial: string;
  /** Whether it is one of their apps, whatever the time and whether or not either is disabled. */
  ticked: boolean;
  settings: Settings;
  /** The level and the hours that are in effect. */
  level: string;
  hours: string;
  opensAt?: string;
  closesAt?: string;
  /** Whether they have ever signed in to it. */
  used: boolean;
  scope: string[];
  withheld: string[];
  admittedBy: string[];
}

export interface Person {
  id: string;
  name: string;
  username: string;
  chosenAppsOnly: boolean;
  hours: string;
  /** One for each app, in their order. */
  verdicts: Verdict[];
}

export interface Access {
  apps: App[];
  users: Person[];
}

/** One person at one app. */
export interface Cell {
  user: Person;
  app: App;
  verdict: Verdict;
}

/** How many people one request asks about. */
export const pageSize = 25;

/** The verdicts on these people, at one app or at all. */
export const getAccess = (users: { id: string }[], client = '') =>
  get<Access>('/access', { users: users.map(({ id }) => id).join(' '), client });

export const cellsOf = (user: Person, apps: App[]): Cell[] =>
  apps.flatMap((app, index) => {
    const verdict = user.verdicts[index];
    return verdict ? [{ user, app, verdict }] : [];
  });

export const allCells = ({ users, apps }: Access) => users.flatMap((user) => cellsOf(user, apps));
/** A verdict in a word or two, in a sentence, and with the place where it can be changed. */
export function inWords({ user, app, verdict }: Cell) {
  const atUser = (label: string, field: string) => ({
    label,
    path: `/users/${user.id}?field=${field}`,
  });
  const atApp = (label: string, field: string) => ({
    label,
    path: `/clients/${app.id}?field=${field}`,
  });
  const editRoles = atUser('Edit their roles', 'role');
  switch (verdict.denial) {
    case '':
      return {
        brief: 'Allowed',
        why: verdict.admittedBy.length
          ? `${user.name} has the role ${verdict.admittedBy.join(' and ')}, which ${app.name} requires.`
          : `${app.name} requires no role, so everyone may use it.`,
        cure: editRoles,
      };
    case 'missing_role':
      return {
        brief: 'Lacks the role',
        why: `${app.name} requires the role ${app.requiredRole.join(' or ')}, which ${user.name} does not have.`,
        cure: editRoles,
      };
    case 'user_disabled':
      return {
        brief: 'User disabled',
        why: `${user.name} is disabled.`,
        cure: atUser('Enable them', 'loginDisabled'),
      };
    case 'user_expired':
      return {
        brief: 'User expired',
        why: `The time given to ${user.name} has run out.`,
        cure: atUser('Give them more time', 'expiresAt'),
      };
    case 'client_disabled':
      return {
        brief: 'App disabled',
        why: `${app.name} is disabled.`,
        cure: atApp('Enable it', 'clientDisabled'),
      };
    case 'client_lacks_auth_token':
      return {
        brief: 'App not set up',
        why: `${app.name} lacks the scope auth.token, so nobody can sign in to it.`,
        cure: atApp('Edit its scopes', 'allowedScope'),
      };
    default:
      return { brief: 'Refused', why: `The reason is ${verdict.denial}.`, cure: editRoles };
  }
}
