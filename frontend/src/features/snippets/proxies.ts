import { caddySnippet } from './caddy';
import { nginxSnippet } from './nginx';
import { nginxProxyManagerSnippet } from './nginx-proxy-manager';
import { traefikLabelsSnippet, traefikSnippet, type TraefikInput } from './traefik';

/** A reverse proxy, as the editor offers it. */
interface ReverseProxy {
  name: string;
  snippet(input: TraefikInput): string;
  /** The help for the app's address. Absent if the proxy knows that address already. */
  appHelp?: string;
  hasCertResolver?: boolean;
  /** Set if it always runs in a container, where a loopback address is the proxy itself. */
  inContainer?: boolean;
  where: string;
  tried: string;
}

const appHelp = 'Where the proxy reaches the app. Nobody else should be able to.';

export const proxies: [ReverseProxy, ...ReverseProxy[]] = [
  {
    name: 'Caddy',
    snippet: caddySnippet,
    appHelp,
    where: 'Add this to your Caddyfile, then reload Caddy.',
    tried: 'Latchkey’s tests run this with the real Caddy.',
  },
  {
    name: 'nginx',
    snippet: nginxSnippet,
    appHelp,
    where:
      'Put this inside the site’s server block, in place of its location /, then reload nginx. The block’s other locations then need a sign-in too. Remove any “satisfy any”, which would skip the sign-in in those locations. The block’s allow and deny lines apply as well as the sign-in.',
    tried: 'Latchkey’s tests run this with the real nginx.',
  },
  {
    name: 'Nginx Proxy Manager',
    snippet: nginxProxyManagerSnippet,
    inContainer: true,
    where:
      'Edit the site’s proxy host, remove its Custom Locations, and paste this under the gear icon (Advanced). Its Access List and Cache Assets then no longer apply.',
    tried:
      'Checked against the templates of Nginx Proxy Manager 2.15.1, which was not run. Latchkey’s tests run this with the real nginx, in a server block like theirs.',
  },
  {
    name: 'Traefik',
    snippet: traefikSnippet,
    hasCertResolver: true,
    appHelp,
    where: 'Save this as a .yml file in the directory of Traefik’s file provider.',
    tried: 'Latchkey’s tests run this with the real Traefik.',
  },
  {
    name: 'Traefik labels',
    snippet: traefikLabelsSnippet,
    hasCertResolver: true,
    inContainer: true,
    appHelp: 'Only its port counts: the one inside the container. Do not publish it.',
    where:
      'Put these in the app’s service in your Compose file, in place of its other Traefik routers.',
    tried: 'Latchkey’s tests run this with the real Traefik, and a stand-in for Docker.',
  },
];
