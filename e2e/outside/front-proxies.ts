// The real Caddy, nginx and Traefik in front of Latchkey, on loopback, with the editor's texts. Only ports and the
// certificate's source are changed.
import { createHash, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { pipeline } from 'node:stream';
import { chromium } from '@playwright/test';
import { nginx, startProxy } from '../specs/apps/proxy-servers.ts';
import { freePort, program } from '../support/index.ts';
import { isListening } from '../support/network.ts';
import { launchOptions } from '../support/programs.js';
import type { Sandbox } from '../support/sandbox.ts';
import { traefik } from './traefik.ts';

export const host = 'auth.home.internal';
/** The address from which the proxy sees the phones come. */
export const phoneAddress = '127.0.0.23';

/** `local_certs` puts Caddy's own authority in the place of ACME, and it stays out of the machine's trust store. */
async function startCaddy(sandbox: Sandbox, port: number, text: string) {
  const cwd = sandbox.folder();
  const options = `{
    admin off
    default_bind 127.0.0.1
    https_port ${port}
    auto_https disable_redirects
    ${text.includes('tls internal') ? '' : 'local_certs'}
    skip_install_trust
    grace_period 10ms
  }`;
  writeFileSync(path.join(cwd, 'Caddyfile'), `${options}\n${text}`);
  const env = { XDG_DATA_HOME: cwd };
  const args = ['run', '--config', 'Caddyfile'];
  const caddy = sandbox.launch({ command: program('caddy'), args, cwd, env });
  await caddy.until(async () => caddy.stderr().includes('certificate obtained successfully'));
  const files = path.join(cwd, 'caddy/certificates/local', host, host);
  return { chain: `${files}.crt`, key: `${files}.key`, stop: caddy.stop };
}

/** For a proxy that has no authority of its own. */
async function issueCertificate(sandbox: Sandbox) {
  const certificate = await startCaddy(sandbox, await freePort(), `${host} {\n}`);
  await certificate.stop();
  return certificate;
}

/** Serves the blocks after another site's, which is nginx's default server. */
async function startNginx(sandbox: Sandbox, port: number, blocks: string) {
  const certificate = await issueCertificate(sandbox);
  const adapted = `server { listen 443 ssl; ssl_reject_handshake on; }\n${blocks}`
    .replaceAll(/listen \[::\].*/g, '')
    .replaceAll('listen 443', `listen 127.0.0.1:${port}`)
    .replace('listen 80', `listen 127.0.0.1:${await freePort()}`)
    .replace(/\S+\/fullchain\.pem/, certificate.chain)
    .replace(/\S+\/privkey\.pem/, certificate.key);
  const options = nginx.process(sandbox.folder(), port, []);
  const file = path.join(options.cwd, 'nginx.conf');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(/}\s*$/, () => `${adapted}}`),
  );
  await sandbox.launch(options).until(() => isListening(port));
  return certificate;
}

/** The text names no certificate resolver, so a second file brings the certificate. */
async function startTraefik(sandbox: Sandbox, port: number, text: string) {
  const certificate = await issueCertificate(sandbox);
  const tls = { certificates: [{ certFile: certificate.chain, keyFile: certificate.key }] };
  const site = `https://${host}`;
  await startProxy(sandbox, traefik, port, [
    { site, text },
    { site, text: JSON.stringify({ tls }) },
  ]);
  return certificate;
}

/** Not Nginx Proxy Manager itself: what its templates put around the text. It believes X-Real-IP from home. */
const proxyHost = (text: string, latchkeyPort: number) => `
  set_real_ip_from 127.0.0.0/8;
  real_ip_header X-Real-IP;
  server {
    listen 443 ssl;
    server_name ${host};
    ssl_certificate npm/fullchain.pem;
    ssl_certificate_key npm/privkey.pem;
    ${text}
    location / {
      proxy_set_header Host $host;
      proxy_set_header X-Forwarded-Proto $scheme;
      proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
      proxy_set_header X-Real-IP $remote_addr;
      proxy_pass http://127.0.0.1:${latchkeyPort}$request_uri;
    }
  }`;

/** By the editor's name for each way. */
export const proxies = {
  Caddy: startCaddy,
  'No domain': startCaddy,
  nginx: startNginx,
  'Nginx Proxy Manager': (sandbox: Sandbox, port: number, text: string, latchkeyPort: number) =>
    startNginx(sandbox, port, proxyHost(text, latchkeyPort)),
  Traefik: startTraefik,
};

/** A browser that finds `host` at the proxy's port, comes from `phoneAddress`, and trusts the chain's authority. */
export async function startPhones(port: number, chain: string) {
  const network = net.createServer((phone) => {
    const proxy = net.connect({ port, host: '127.0.0.1', localAddress: phoneAddress });
    pipeline(phone, proxy, phone, () => {});
  });
  const entrance = await freePort();
  await once(network.listen(entrance, '127.0.0.1'), 'listening');

  const authority = readFileSync(chain, 'utf8')
    .match(/-----BEGIN[^]+?END CERTIFICATE-----/g)!
    .at(-1)!;
  const key = new X509Certificate(authority).publicKey.export({ type: 'spki', format: 'der' });
  const { executablePath, args } = launchOptions();
  const browser = await chromium.launch({
    executablePath,
    args: [
      ...args.map((arg) =>
        arg.replace('--host-resolver-rules=', `$&MAP ${host}:443 127.0.0.1:${entrance}, `),
      ),
      `--ignore-certificate-errors-spki-list=${createHash('sha256').update(key).digest('base64')}`,
    ],
  });
  return {
    browser,
    async close() {
      await browser.close();
      network.close();
    },
  };
}
