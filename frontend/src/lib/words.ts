import { moment } from './format';

/** What each field of a user or client is called. */
export const fieldLabels: Record<string, string> = {
  name: 'Name',
  username: 'Username',
  number: 'Number',
  password: 'Password',
  role: 'Roles',
  apps: 'Apps',
  chosenAppsOnly: 'Only ticked apps',
  hours: 'Hours',
  language: 'Language',
  loginDisabled: 'Disabled',
  expiresAt: 'Expires',
  allowed: 'Tick',
  level: 'Level',
  claims: 'Claims',
  allowedUntil: 'Let in until',
  hasAccounts: 'Accounts that exist already',
  timeZone: 'Time zone',
  householdName: 'Household’s name',
  clientId: 'Client ID',
  description: 'Description',
  icon: 'Icon',
  uploadedIcon: 'Uploaded icon',
  clientSecret: 'Client secret',
  public: 'Public',
  trustedClient: 'Trusted',
  allowedScope: 'Allowed scopes',
  allowedRedirectURI: 'Redirect URIs',
  postLogoutRedirectURI: 'Sign-out URIs',
  backchannelLogoutURI: 'Back-channel logout URI',
  homeURL: 'Home page',
  protectedSite: 'Site address',
  requiredRole: 'Required roles',
  chosenUsersOnly: 'Only ticked people',
  levels: 'Levels',
  levelClaim: 'Level claim',
  allowOlderGrants: 'Older grants',
  allowDeviceGrant: 'Sign-in by code',
  impliedScope: 'Implied scopes',
  openPaths: 'Open paths',
  allowPreflight: 'Allow preflights',
  slidingRefresh: 'Stay signed in while used',
  olderDialect: 'Answers as collab-auth',
  clientDisabled: 'Disabled',
};

export type FieldValue = string | number | boolean | string[];

export function tickInWords(allowed?: FieldValue): string {
  if (typeof allowed !== 'boolean') return 'Left to the defaults';
  return allowed ? 'Ticked' : 'Unticked';
}

export function valueInWords(field: string, value: FieldValue): string {
  if (field === 'allowed') return tickInWords(value);
  if (field === 'allowedUntil' && value) return moment(String(value));
  if (field === 'uploadedIcon' && value) return `picture ${String(value).slice(0, 6)}`;
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (field === 'expiresAt') return value ? moment(String(value)) : 'never';
  return (Array.isArray(value) ? value.join(', ') : String(value)) || 'none';
}

/** The scopes of OpenID Connect, which every client may ask for. */
export const identityScopes = ['openid', 'profile', 'email', 'groups', 'offline_access'];

const meanings = new Map([
  ['user.admin', 'opens this editor'],
  ['user.password', 'may change own password'],
  ['auth.token', 'signs people in'],
  ['auth.client', 'gets tokens of its own'],
  ['auth.info', 'checks tokens'],
  ['auth.none', 'no role at all'],
]);

/** What a scope means to Latchkey itself. All others mean what an app makes of them. */
export const scopeMeaning = (scope: string) => meanings.get(scope);

/** Roles to offer for a user: those in use, without the scopes that only a client can hold. */
export const rolesAmong = (known: string[]) => [
  ...new Set([...known.filter((scope) => !scope.startsWith('auth.')), 'user.admin']),
];

/** Scopes to offer for a client. */
export const scopesAmong = (known: string[]) => [
  ...new Set([
    'auth.token',
    'auth.client',
    'auth.info',
    ...known.filter((scope) => !scope.startsWith('user.')),
  ]),
];

/** Scopes that a client with these allowed scopes can be given unasked. */
export const impliedAmong = (allowed: string[]) => [
  ...new Set([...identityScopes, ...allowed.filter((scope) => !scope.startsWith('auth.'))]),
];

/** Roles to offer as a client's requirement. Nearly everyone has user.password. */
export const requirementsAmong = (known: string[]) =>
  rolesAmong(known).filter((role) => role !== 'user.password');
