// Each proxy's configuration for Latchkey itself. Those for protected sites are in ../snippets.
import { InputError } from '../snippets/address';
import { shellWord, yamlString } from '../snippets/quote';
import { composeLabels, tls, yamlLines } from '../snippets/traefik';
import type { Plan } from './plan';

const indented = (text: string) => text.replace(/^(?=.)/gm, '    ');
const portOf = (url: URL) => url.port || (url.protocol === 'https:' ? '443' : '80');

/** Caddy passes Host on, and replaces a visitor's X-Forwarded-For. */
export const caddyText = ({ issuer, upstream }: Plan) => `${issuer.host} {
	reverse_proxy ${upstream}
}
`;

/** As caddyText, with a certificate from Caddy's own authority. */
export const caddyAtHomeText = ({ issuer, upstream }: Plan) => `${issuer.host} {
	tls internal
	reverse_proxy ${upstream}
}
`;

const nginxServerDirectives = `# Room for an app's long sign-in request.
large_client_header_buffers 4 32k;
proxy_buffer_size 32k;
proxy_buffers 4 32k;
proxy_busy_buffers_size 32k;

# It would hold the links of invitations.
access_log off;`;

/** Whole `server` blocks, for the `http` block. */
export function nginxText({ issuer, upstream }: Plan): string {
  const { hostname, origin } = issuer;
  const toHTTPS = `
server {
    listen 80;
    listen [::]:80;
    server_name ${hostname};
    access_log off;
    return 301 ${origin}$request_uri;
}
`;
  return `server {
    listen ${portOf(issuer)} ssl;
    listen [::]:${portOf(issuer)} ssl;
    server_name ${hostname};
    ssl_certificate /etc/letsencrypt/live/${hostname}/fullchain.pem;
    ssl_certificate_key /etc/letsencrypt/live/${hostname}/privkey.pem;

${indented(nginxServerDirectives)}

    location / {
        proxy_pass ${upstream};
        proxy_set_header Host $host;
        proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        proxy_set_header X-Forwarded-Proto $scheme;
    }
}
${issuer.port ? '' : toHTTPS}`;
}

/** The proxy host's form, by its labels. Its own `location /` sends the headers that nginxText does. */
export function nginxProxyManagerFields({ issuer, upstream }: Plan): Record<string, string> {
  const latchkey = new URL(upstream);
  return {
    'Domain Names': issuer.hostname,
    Scheme: 'http',
    'Forward Hostname / IP': latchkey.hostname,
    'Forward Port': portOf(latchkey),
    'Cache Assets': 'off',
    'Block Common Exploits': 'off',
    SSL: 'a certificate, and Force SSL',
  };
}

export const nginxProxyManagerText = () => `${nginxServerDirectives}

# Else any device at home could name its own address in X-Real-IP.
set_real_ip_from 127.0.0.1;
`;

function traefikRouters({ issuer, certResolver }: Plan) {
  const rule = `Host(\`${issuer.hostname}\`)`;
  return { latchkey: { rule, service: 'latchkey', tls: tls(certResolver) } };
}

/** A whole file for Traefik's file provider. Traefik passes Host on, and replaces X-Forwarded-For. */
export function traefikText(plan: Plan): string {
  return `${yamlLines({ http: { routers: traefikRouters(plan) } }).join('\n')}
  services:
    latchkey:
      loadBalancer:
        servers:
          - url: ${yamlString(plan.upstream)}
`;
}

/** The labels of Latchkey's service in a Compose file. */
export function traefikLabelsText(plan: Plan): string {
  const services = {
    latchkey: { loadBalancer: { server: { port: portOf(new URL(plan.upstream)) } } },
  };
  return composeLabels({ routers: traefikRouters(plan), services });
}

/** tailscaled passes Host on, and replaces X-Forwarded-For with the device's address in the tailnet. */
export function tailscaleText({ issuer, upstream }: Plan): string {
  if (!/^[^.]+\.[^.]+\.ts\.net$/.test(issuer.hostname)) {
    throw new InputError(
      'Tailscale serves only this computer’s own name, which looks like server.tail1234.ts.net.',
    );
  }
  if (issuer.port) {
    throw new InputError(
      'Leave out the port. Browsers send Latchkey’s cookie to every port of a host name, so Latchkey needs a name that no app has.',
    );
  }
  return `tailscale serve --bg --https=443 ${shellWord(upstream)}`;
}

/** cloudflared passes Host on, and Cloudflare adds the visitor to the end of X-Forwarded-For. */
export function cloudflareText({ issuer, upstream }: Plan): string {
  if (issuer.port) throw new InputError('A tunnel’s host name takes no port. Leave it out.');
  return `ingress:
  - hostname: ${yamlString(issuer.hostname)}
    service: ${yamlString(upstream)}
  - service: http_status:404
`;
}
