import Cpu from '@lucide/svelte/icons/cpu';
import Globe from '@lucide/svelte/icons/globe';
import Lock from '@lucide/svelte/icons/lock';
import Server from '@lucide/svelte/icons/server';
import Smartphone from '@lucide/svelte/icons/smartphone';
import Tv from '@lucide/svelte/icons/tv';
import type { ClientValues, FieldName } from './fields';

export type KindName = 'web' | 'phone' | 'site' | 'tv' | 'device' | 'api';

interface Kind {
  label: string;
  help: string;
  /** More words by which the chooser finds it. */
  keywords: string;
  /** A name that one might have. */
  example: string;
  Icon: typeof Globe;
  /** What choosing this kind sets. */
  preset: Partial<ClientValues>;
  /** The fields that adding one asks for; the others are folded away. */
  asked: FieldName[];
}

const signsIn = { public: false, trustedClient: false, allowedScope: ['auth.token', 'api.read'] };

/** A kind is not stored. It is a starting point, and later read back from the fields. */
export const kinds: Record<KindName, Kind> = {
  web: {
    label: 'Web app',
    help: 'One that you wrote, or set up by hand.',
    keywords: 'server own custom',
    example: 'Wiki',
    Icon: Globe,
    preset: signsIn,
    asked: ['homeURL', 'allowedRedirectURI'],
  },
  phone: {
    label: 'Phone or browser app',
    help: 'Has no server, so it cannot keep a secret.',
    keywords: 'mobile native public PKCE SPA',
    example: 'Shopping list',
    Icon: Smartphone,
    preset: { ...signsIn, public: true, slidingRefresh: true },
    asked: ['allowedRedirectURI'],
  },
  site: {
    label: 'Protected site',
    help: 'A site with no sign-in, behind your proxy.',
    keywords: 'Caddy Nginx Proxy Manager Traefik reverse forward auth',
    example: 'Notes',
    Icon: Lock,
    preset: { public: false, trustedClient: true, allowedScope: ['auth.token'] },
    asked: ['protectedSite'],
  },
  tv: {
    label: 'TV or console',
    help: 'Signs in by showing a code.',
    keywords: 'television device grant',
    example: 'Kitchen TV',
    Icon: Tv,
    preset: { ...signsIn, public: true, allowDeviceGrant: true },
    asked: [],
  },
  device: {
    label: 'Device',
    help: 'A sensor or script, on its own.',
    keywords: 'machine client credentials',
    example: 'Garden sensor',
    Icon: Cpu,
    preset: { ...signsIn, allowedScope: ['auth.client', 'api.read', 'api.write'] },
    asked: [],
  },
  api: {
    label: 'API',
    help: 'Checks tokens that it is sent.',
    keywords: 'introspection resource server',
    example: 'Readings',
    Icon: Server,
    preset: { ...signsIn, allowedScope: ['auth.info'] },
    asked: [],
  },
};

export const isKind = (name: string): name is KindName => Object.hasOwn(kinds, name);

export function kindOf(client: ClientValues): KindName {
  const may = (scope: string) => client.allowedScope.includes(scope);
  if (client.protectedSite) return 'site';
  if (client.allowedRedirectURI.length > 0) return client.public ? 'phone' : 'web';
  if (may('auth.client') && !client.public) return 'device';
  if (may('auth.token')) return client.public ? 'tv' : 'web';
  return 'api';
}
