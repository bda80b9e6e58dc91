import Cpu from '@lucide/svelte/icons/cpu';
import Globe from '@lucide/svelte/icons/globe';
import Lock from '@lucide/svelte/icons/lock';
import Server from '@lucide/svelte/icons/server';
import Smartphone from '@lucide/svelte/icons/smartphone';
import Tv from '@lucide/svelte/icons/tv';
import type { ClientValues } from './client';

export type KindName = 'web' | 'phone' | 'site' | 'tv' | 'device' | 'api';

interface Kind {
  label: string;
  help: string;
  Icon: typeof Globe;
  /** What choosing this kind sets. */
  preset: Partial<ClientValues>;
  /** The fields that matter for it; the others are folded away. */
  fields: (keyof ClientValues)[];
}

const signsIn = { public: false, trustedClient: false, allowedScope: ['auth.token', 'api.read'] };
const browserFields: Kind['fields'] = [
  'allowedRedirectURI',
  'homeURL',
  'requiredRole',
  'allowedScope',
  'trustedClient',
];

/** A kind is not stored. It is a starting point, and later read back from the fields. */
export const kinds: Record<KindName, Kind> = {
  web: {
    label: 'Web app',
    help: 'Runs on a server, with sign-in.',
    Icon: Globe,
    preset: signsIn,
    fields: [...browserFields, 'backchannelLogoutURI'],
  },
  phone: {
    label: 'Phone or browser app',
    help: 'Cannot keep a secret.',
    Icon: Smartphone,
    preset: { ...signsIn, public: true },
    fields: browserFields,
  },
  site: {
    label: 'Protected site',
    help: 'Your proxy does the sign-in.',
    Icon: Lock,
    preset: { public: false, trustedClient: true, allowedScope: ['auth.token'] },
    fields: ['protectedSite', 'requiredRole', 'allowedScope'],
  },
  tv: {
    label: 'TV or console',
    help: 'Signs in by showing a code.',
    Icon: Tv,
    preset: { ...signsIn, public: true, allowDeviceGrant: true },
    fields: ['requiredRole', 'allowedScope', 'allowDeviceGrant'],
  },
  device: {
    label: 'Device',
    help: 'A sensor or script, on its own.',
    Icon: Cpu,
    preset: { ...signsIn, allowedScope: ['auth.client', 'api.read', 'api.write'] },
    fields: ['allowedScope'],
  },
  api: {
    label: 'API',
    help: 'Checks tokens that it is sent.',
    Icon: Server,
    preset: { ...signsIn, allowedScope: ['auth.info'] },
    fields: ['allowedScope'],
  },
};

/** An API or a protected site only asks about tokens; it gets none. */
export const getsTokens = (client: ClientValues) => !['api', 'site'].includes(kindOf(client));

export const isKind = (name: string): name is KindName => Object.hasOwn(kinds, name);

export function kindOf(client: ClientValues): KindName {
  const may = (scope: string) => client.allowedScope.includes(scope);
  if (client.protectedSite) return 'site';
  if (client.allowedRedirectURI.length > 0) return client.public ? 'phone' : 'web';
  if (may('auth.client') && !client.public) return 'device';
  if (may('auth.token')) return client.public ? 'tv' : 'web';
  return 'api';
}
