import { get, outdated, send, session, type Live, type NotToldApp } from '../../lib/api';
import { same } from '../../lib/forms/merge';
import type { State } from '../../lib/listing';
import type { Settings } from '../access/access';

export const states = {
  active: { label: 'Active', tone: 'good' },
  guest: { label: 'Guest', tone: 'good' },
  invited: { label: 'Invited', tone: 'warning' },
  recovering: { label: 'Getting back in', tone: 'warning' },
  no_way_in: { label: 'No way in', tone: 'danger' },
  expired: { label: 'Expired', tone: 'plain' },
  disabled: { label: 'Disabled', tone: 'plain' },
} satisfies Record<string, State>;

export interface UserRow {
  id: string;
  number: number;
  name: string;
  username: string;
  role: string[];
  chosenAppsOnly: boolean;
  /** By client ID. */
  apps?: Record<string, Settings>;
  state: keyof typeof states;
  expiresAt?: string;
  lastLogin?: string;
}

export interface Passkey {
  id: string;
  name: string;
  createdAt: string;
  lastUsedAt?: string;
  /** False if it was made for another host name, or the issuer offers no passkeys. */
  usable: boolean;
}

export interface AppPassword {
  id: string;
  name: string;
  /** The name of the protected site that it opens. */
  site: string;
  createdAt: string;
  lastUsedAt?: string;
}

export interface BrowserSession {
  id: string;
  device: string;
  address: string;
  lastSeenAt: string;
  current: boolean;
  /** Among the apps that this browser signed in to. */
  notTold: NotToldApp[];
}

export interface User extends UserRow {
  loginDisabled: boolean;
  hours: string;
  language: string;
  email: string;
  createdAt?: string;
  updatedAt?: string;
  version: number;
  hasPassword: boolean;
  passkeys: Passkey[];
  hasAuthenticator: boolean;
  linkExpiresAt?: string;
  sessions: BrowserSession[];
  appPasswords: AppPassword[];
  connectedApps: { id: string; name: string; signIns: number; consentedAt?: string }[];
  /** Among the apps that they have ever used. */
  notTold: NotToldApp[];
  live: Live;
}

/** What each part of a user's page is given. */
export interface UserProps {
  user: User;
  reload: () => Promise<void>;
}

/**
 * Sets fields that hold at once, outside the form, on top of whatever else was saved.
 * It fails if one of the `shown` values, which the admin went by, is no longer the stored one.
 */
export async function changeUser(
  id: string,
  fields: Partial<Pick<User, 'chosenAppsOnly' | 'hours'>>,
  shown: Partial<Pick<User, 'hours' | 'role'>> = {},
) {
  const stored = await get<User>(`/users/${id}`);
  if (!same(stored, { ...stored, ...shown })) throw outdated(`The settings of ${stored.name}`);
  await send('PUT', `/users/${id}`, { ...fields, version: stored.version });
}

/** Whether no working admin is there besides this one. It spares a question; the server decides. */
export async function isLastAdmin({ id, role }: UserRow): Promise<boolean> {
  if (!role.includes('user.admin')) return false;
  const others = (await get<UserRow[]>('/users')).filter((other) => other.id !== id);
  return !others.some((other) => other.state === 'active' && other.role.includes('user.admin'));
}

export const isSelf = ({ id }: UserRow) => id === session().id;

export const isShutOut = ({ state }: UserRow) => state === 'disabled' || state === 'expired';
