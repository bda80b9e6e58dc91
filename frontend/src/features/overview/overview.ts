import { send, type Live } from '../../lib/api';

export interface Attention {
  key: string;
  level: 'danger' | 'warning' | 'info';
  title: string;
  text: string;
  path: string;
}

export interface AccessRequest {
  userId: string;
  userName: string;
  clientId: string;
  clientName: string;
  denial: string;
  askedAt: string;
  stopsOnTime: boolean;
}

export interface Step {
  key: string;
  step: 'address' | 'app' | 'name' | 'invitation' | 'passkey' | 'backup';
  done: boolean;
}

/** Makes a change, and shows the overview as it then is. */
export type Act = (change: () => Promise<unknown>) => Promise<void>;

/** Hides a notice or a step of the checklist. */
export const dismiss = (key: string) => send('POST', '/dismissals', { key });

export interface Day {
  day: string;
  signIns: number;
  refusals: number;
}

export const counters = {
  signIns: 'Sign-ins',
  failedSignIns: 'Failed sign-ins',
  userTokens: 'User tokens issued',
  clientTokens: 'Client tokens issued',
  refreshTokens: 'Refresh tokens issued',
  introspections: 'Token checks (introspections)',
  requests: 'Requests',
};

export const lifetimes = {
  session: 'Browser session',
  remembered: '“Stay signed in”',
  userToken: 'User token',
  clientToken: 'Client token',
  refreshToken: 'Refresh token',
  code: 'Authorization code',
};

export interface Backups {
  /** Empty if the server makes none by itself. */
  folder: string;
  keep: number;
  /** The folder is on another file system than the database. */
  onAnotherDisk: boolean;
  lastAt?: string;
  /** Something was changed after lastAt. */
  outdated: boolean;
  lastByHandAt?: string;
  failure?: { at: string; cause: string };
  /** The command is empty if there is nothing to recover from. */
  damage?: { outlook: string; command: string };
}

export interface Alerts {
  /** Empty if none are sent. */
  host: string;
  failure?: string;
}

export interface Overview {
  requests: AccessRequest[];
  attention: Attention[];
  checklist: Step[];
  /** Empty until one is chosen. */
  householdName: string;
  users: number;
  clients: number;
  live: Live;
  days: Day[];
  startedAt: string;
  counters: Record<keyof typeof counters, number>;
  storage: string;
  lifetimes: Record<keyof typeof lifetimes, number>;
  grantsOff: string[];
  backups: Backups;
  alerts: Alerts;
}

/** Puts each figure into words, under its label. */
export function labelled<K extends string>(
  labels: Record<K, string>,
  figures: Record<K, number>,
  inWords: (figure: number) => string,
): Record<string, string> {
  const keys = Object.keys(labels) as K[];
  return Object.fromEntries(keys.map((key) => [labels[key], inWords(figures[key])]));
}
