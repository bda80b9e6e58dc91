import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { program } from '../apps/index.ts';

const modules = [
  'mpm_event',
  'access_compat',
  'authn_core',
  'authz_core',
  'authz_user',
  'auth_openidc',
  'headers',
  'proxy',
  'proxy_http',
];

/** What `startProcess` needs to run the real Apache on loopback, with `text` unchanged in its VirtualHost. */
export function apacheProcess(cwd: string, site: string, text: string) {
  const { hostname, port } = new URL(site);
  const folder = path.dirname(program('mod_auth_openidc'));
  writeFileSync(
    path.join(cwd, 'apache.conf'),
    `${modules.map((name) => `LoadModule ${name}_module ${folder}/mod_${name}.so`).join('\n')}
    Listen 127.0.0.1:${port}
    ServerName ${hostname}
    User nobody
    Group nogroup
    DefaultRuntimeDir .
    PidFile apache.pid
    ErrorLog "|/bin/cat"
    <VirtualHost *:${port}>
    ${text}
    </VirtualHost>`,
  );
  const args = ['-DFOREGROUND', '-d', cwd, '-f', 'apache.conf'];
  return { command: program('apache2'), args, cwd, port: Number(port) };
}
