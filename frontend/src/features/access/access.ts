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

/** Whether roles decide, since no tick does. */
export const goesByRole = ({ user, app, verdict }: Cell) =>
  verdict.settings.allowed === undefined && !user.chosenAppsOnly && !app.chosenUsersOnly;
