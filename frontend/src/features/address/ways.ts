import type { Plan } from './plan';
import * as texts from './texts';

/** A way to put Latchkey behind https, as the editor offers it. */
export interface Way {
  name: string;
  /** Whom it suits. */
  about: string;
  example: string;
  hostHelp: string;
  /** Set if it always runs in a container, where a loopback address is the proxy itself. */
  inContainer?: boolean;
  hasCertResolver?: boolean;
  where: (plan: Plan) => string;
  fields?: (plan: Plan) => Record<string, string>;
  /** Throws InputError. */
  text: (plan: Plan) => string;
  after?: string;
  tried: string;
}

const ownDomain = {
  example: 'auth.example.com',
  hostHelp: 'A name in your domain, for Latchkey alone, that leads to the proxy.',
};
const traefik = {
  ...ownDomain,
  about: 'If Traefik already serves your apps.',
  hasCertResolver: true,
};

export const ways: [Way, ...Way[]] = [
  {
    ...ownDomain,
    name: 'Caddy',
    about: 'The easiest if you have a domain: Caddy gets the certificate by itself.',
    where: () =>
      'Have your router pass ports 80 and 443 to Caddy. Add this to your Caddyfile, then reload Caddy.',
    text: texts.caddyText,
    tried: 'Latchkey’s tests run this with the real Caddy, and a certificate of their own.',
  },
  {
    ...ownDomain,
    name: 'nginx',
    about: 'If nginx already serves your apps.',
    where: ({ issuer }) =>
      `Get a certificate, such as with “certbot certonly --nginx -d ${issuer.hostname}”. Save this as /etc/nginx/conf.d/latchkey.conf, then reload nginx.`,
    text: texts.nginxText,
    tried: 'Latchkey’s tests run this with the real nginx, and a certificate of their own.',
  },
  {
    ...ownDomain,
    name: 'Nginx Proxy Manager',
    about: 'If Nginx Proxy Manager already serves your apps.',
    inContainer: true,
    where: () => 'Add a proxy host like this, and paste the text under its gear icon (Advanced).',
    fields: texts.nginxProxyManagerFields,
    text: texts.nginxProxyManagerText,
    tried:
      'Checked against the templates of Nginx Proxy Manager 2.15.1, which was not run. Latchkey’s tests run this with the real nginx, in a server block like theirs.',
  },
  {
    ...traefik,
    name: 'Traefik',
    where: () => 'Save this as latchkey.yml in the directory of Traefik’s file provider.',
    text: texts.traefikText,
    tried: 'Latchkey’s tests run this with the real Traefik, and a certificate of their own.',
  },
  {
    ...traefik,
    name: 'Traefik labels',
    inContainer: true,
    where: () =>
      'Put these in Latchkey’s service in your Compose file, and give it a network that Traefik is on.',
    text: texts.traefikLabelsText,
    after:
      'If the service has several networks, name Traefik’s in the label traefik.docker.network. After each start, Traefik answers 404 until Docker finds the container healthy.',
    tried: 'Latchkey’s tests run this with the real Traefik, and a stand-in for Docker.',
  },
  {
    name: 'Tailscale',
    about: 'Needs no domain and opens no port. Every phone needs the Tailscale app.',
    example: 'server.tail1234.ts.net',
    hostHelp:
      'This computer’s full name in Tailscale’s admin console. It must be for Latchkey alone: an app under the same name, on any port or path, is sent Latchkey’s cookie. If the name serves an app already, run a second Tailscale in a container, which gets a name of its own.',
    where: () =>
      'Run this on that computer or in that container, on Linux with sudo. It asks you to turn on HTTPS if that is still off.',
    text: texts.tailscaleText,
    after:
      'Your apps must reach this name too, also from inside their containers. Some versions of Tailscale pass requests only to 127.0.0.1.',
    tried: 'Checked against Tailscale’s source and manual, but not run.',
  },
  {
    name: 'Cloudflare Tunnel',
    about: 'Opens no port. Cloudflare can read all that passes, passwords too.',
    example: 'auth.example.com',
    hostHelp: 'A name in a domain that you have at Cloudflare, for Latchkey alone.',
    where: ({ issuer }) =>
      `Give your tunnel this host name and service in Cloudflare’s dashboard. If it has a config.yml instead, add this text, or only its two middle lines at the top of an ingress list that is there. Then run “cloudflared tunnel route dns YOUR-TUNNEL ${issuer.hostname}” and restart cloudflared.`,
    text: texts.cloudflareText,
    after:
      'Turn on “Always Use HTTPS”. Put neither Access nor a bot challenge in front of this name: your apps cannot pass them.',
    tried: 'Checked against cloudflared’s source and manual, but not run.',
  },
  {
    name: 'No domain',
    about:
      'Tailscale is easier, and so is Caddy with a free name from a dynamic DNS service. This way needs neither, but works only at home, and each device must be given a certificate.',
    example: 'auth.home.internal',
    hostHelp:
      'Make one up for Latchkey alone, and have your router or Pi-hole answer it with this computer’s address.',
    where: () => 'Add this to your Caddyfile, then reload Caddy.',
    text: texts.caddyAtHomeText,
    after:
      'Caddy signs the certificate itself. Install pki/authorities/local/root.crt from its data folder as trusted on every phone and computer, and in every app that signs in here. Clicking past the browser’s warning is not enough for passkeys.',
    tried: 'Latchkey’s tests run this with the real Caddy, but not on a phone.',
  },
];
