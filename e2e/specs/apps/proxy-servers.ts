// Runs the real proxies. Each gets the snippets unchanged, with only what keeps it on loopback and in its folder.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { caddySnippet } from '../../../frontend/src/features/snippets/caddy.ts';
import { nginxSnippet } from '../../../frontend/src/features/snippets/nginx.ts';
import { nginxProxyManagerSnippet } from '../../../frontend/src/features/snippets/nginx-proxy-manager.ts';
import { program } from '../../apps/index.ts';
import { isListening } from '../../support/network.ts';
import type { Sandbox } from '../../support/sandbox.ts';

type Sites = { site: string; text: string; app?: string }[];

/** Serves the sites, and waits for the proxy's `isReady` or else for its port. */
export async function startProxy(sandbox: Sandbox, proxy, port: number, sites: Sites) {
  const started = sandbox.launch(proxy.process(sandbox.folder(), port, sites));
  await started.until(() => (proxy.isReady ?? isListening)(port));
}

export const nginx = {
  name: 'nginx',
  snippet: nginxSnippet,
  /** What `startProcess` needs to serve the sites, which share a port. */
  process(cwd: string, port: number, sites: Sites) {
    const servers = sites.map(
      ({ site, text }) =>
        `server { listen 127.0.0.1:${port}; server_name ${new URL(site).hostname};\n${text}\n}`,
    );
    const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path ${kind};`,
    );
    writeFileSync(
      path.join(cwd, 'nginx.conf'),
      `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
      http { access_log off; proxy_cache_path cache keys_zone=pages:1m;
      ${[...folders, ...servers].join('\n')} }`,
    );
    const args = ['-p', cwd, '-c', 'nginx.conf', '-e', 'stderr'];
    return { command: program('nginx'), args, cwd, port };
  },
};

/**
 * Not Nginx Proxy Manager itself: the real nginx, with what its template puts around the text when
 * Cache Assets and Websockets Support are on and there is a Custom Location.
 */
export const nginxProxyManager = {
  name: 'Nginx Proxy Manager',
  snippet: nginxProxyManagerSnippet,
  process(cwd: string, port: number, sites: Sites) {
    const proxyHosts = sites.map(({ site, text, app }) => {
      const { hostname, port: appPort } = new URL(app!);
      const toApp = 'proxy_pass $forward_scheme://$server:$port$request_uri;';
      const ownRoot = /^\s*location\s*\/\s*\{/m.test(text) ? '' : `location / { ${toApp} }`;
      return {
        site,
        text: `set $forward_scheme http; set $server "${hostname}"; set $port ${appPort};
        location ~* \\.(css|js|png)$ { ${toApp} }
        proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection $http_connection;
        ${text}
        location /custom { proxy_pass ${app}; }
        ${ownRoot}`,
      };
    });
    return nginx.process(cwd, port, proxyHosts);
  },
};

export const caddy = {
  name: 'Caddy',
  snippet: caddySnippet,
  process(cwd: string, port: number, sites: Sites) {
    // Its certificates stay in the folder, and never reach the machine's trust store.
    const options = `{
      admin off
      default_bind 127.0.0.1
      auto_https disable_redirects
      local_certs
      skip_install_trust
      grace_period 10ms
    }`;
    writeFileSync(
      path.join(cwd, 'Caddyfile'),
      [options, ...sites.map(({ text }) => text)].join('\n'),
    );
    return { command: program('caddy'), args: ['run', '--config', 'Caddyfile'], cwd, port };
  },
};
