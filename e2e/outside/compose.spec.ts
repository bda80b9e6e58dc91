// No Docker engine runs here. Compose's loader reads the file, and the test sets up what it says.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, program, root, test } from '../support/index.ts';
import type { Sandbox } from '../support/sandbox.ts';
import { createContainer } from './image.ts';
import { printed, setupLink, succeeds } from './main-job.ts';
import { buildTimeout } from './release.ts';

/** Loads docs/compose.yaml, with `dotenv` and `override` beside it. */
function load(sandbox: Sandbox, dotenv?: string, override?: string) {
  const cwd = path.join(sandbox.folder(), 'docs');
  mkdirSync(cwd);
  for (const name of ['compose.yaml', 'Caddyfile']) {
    copyFileSync(path.join(root, 'docs', name), path.join(cwd, name));
  }
  if (dotenv) writeFileSync(path.join(cwd, '.env'), dotenv);
  if (override) writeFileSync(path.join(cwd, 'compose.override.yaml'), override);
  return sandbox.launch({ command: program('compose-config'), cwd, env: { HOME: '/home/me' } });
}

const project = async (sandbox: Sandbox, dotenv: string, override?: string) =>
  JSON.parse(await succeeds(load(sandbox, dotenv, override)));

/** A network namespace, which reaches nothing until it is linked to another. */
async function isolatedHost(sandbox: Sandbox) {
  const args = ['--net', 'sh', '-c', 'echo $$; exec sleep infinity'];
  const pid = await printed(sandbox.launch({ command: 'unshare', args }), /^\d+(?=\n)/);
  const enter = ['--net', '--target', pid];
  const ip = (words: string) =>
    execFileSync('nsenter', [...enter, program('ip'), ...words.split(' ')]);
  ip('link set lo up');
  const launch = (command: string[], env = {}) =>
    sandbox.launch({ command: 'nsenter', args: [...enter, ...command], env });
  return { pid, ip, launch };
}

/** Two hosts with these addresses, linked to each other alone. */
async function linkedHosts(sandbox: Sandbox, addresses: string[]) {
  const hosts = [await isolatedHost(sandbox), await isolatedHost(sandbox)];
  hosts[0].ip(`link add eth0 type veth peer name eth0 netns ${hosts[1].pid}`);
  for (const [n, host] of hosts.entries()) {
    host.ip(`address add ${addresses[n]}/24 dev eth0`);
    host.ip('link set eth0 up');
  }
  return hosts;
}

test('without a host name, Compose says where to put one', async ({ sandbox }) => {
  for (const dotenv of [undefined, 'LATCHKEY_HOST=']) {
    const loader = load(sandbox, dotenv);
    expect(await loader.exit).toBe(1);
    expect(loader.stderr()).toContain('LATCHKEY_HOST=auth.example.org in docs/.env');
  }
});

test('.env adds settings, but cannot part Latchkey from Caddy or its volume', async ({
  sandbox,
}) => {
  const { services, networks } = await project(
    sandbox,
    `LATCHKEY_HOST=auth.example.org
    LATCHKEY_NETWORK=10.9.8
    ALERT_URL='https://ntfy.example.org/a$b#c'
    OIDC_EMAIL_DOMAIN=home.invalid
    SERVER_HOST=127.0.0.1
    SERVER_PORT=80
    SERVER_TRUSTED_PROXIES=127.0.0.1
    DATA_DIR=/var/lib/latchkey`,
  );
  expect(services.latchkey.environment).toMatchObject({
    SITE_AUTH_URL: 'https://auth.example.org',
    ALERT_URL: 'https://ntfy.example.org/a$b#c',
    OIDC_EMAIL_DOMAIN: 'home.invalid',
    SERVER_HOST: '0.0.0.0',
    SERVER_PORT: '3500',
    SERVER_TRUSTED_PROXIES: '10.9.8.2',
    DATA_DIR: '/data',
  });
  expect(services.latchkey.volumes).toMatchObject([{ type: 'volume', target: '/data' }]);
  expect(services.latchkey.ports).toBeUndefined();
  expect(services.caddy.networks.default.ipv4_address).toBe('10.9.8.2');
  expect(networks.default.ipam.config).toEqual([
    { subnet: '10.9.8.0/24', gateway: '10.9.8.1', ip_range: '10.9.8.128/25' },
  ]);
});

test('the manual’s override adds a backup folder and a proxy, and replaces the Caddyfile', async ({
  sandbox,
}) => {
  const manual = readFileSync(path.join(root, 'docs/container.md'), 'utf8');
  const override = /```yaml\n([^]+?)```/.exec(manual)![1].replace('# SERVER_', 'SERVER_');
  const { services } = await project(sandbox, 'LATCHKEY_HOST=auth.example.org', override);
  const { environment, volumes } = services.latchkey;
  expect(volumes).toMatchObject([{ target: '/data' }, { target: environment.BACKUP_DIR }]);
  expect(environment.SERVER_TRUSTED_PROXIES.split(',')).toEqual([
    services.caddy.networks.default.ipv4_address,
    '192.168.1.20',
  ]);
  expect(services.caddy.volumes).toMatchObject([
    { source: '/home/me/Caddyfile', target: '/etc/caddy/Caddyfile' },
    { target: '/data' },
    { target: '/config' },
  ]);
});

test('a host name is enough for https through Caddy, which alone may name the visitor', async ({
  sandbox,
}) => {
  test.skip(process.getuid!() !== 0, 'Only root can make network namespaces.');
  test.setTimeout(buildTimeout);
  // Caddy signs for this domain itself.
  const name = 'auth.localhost';
  const { services, networks } = await project(sandbox, `LATCHKEY_HOST=${name}`);
  const env = services.latchkey.environment;
  expect(env.OIDC_EMAIL_DOMAIN).toBe('home.internal');
  const [latchkeyAddress] = networks.default.ipam.config[0].ip_range.split('/');
  const caddyAddress = services.caddy.networks.default.ipv4_address;
  const [latchkeyHost, caddyHost] = await linkedHosts(sandbox, [latchkeyAddress, caddyAddress]);

  const { config, commandLine } = await createContainer(sandbox);
  const server = latchkeyHost.launch(commandLine(config.Entrypoint, { env }));
  const link = await setupLink(server);
  expect(new URL(link).origin).toBe(`https://${name}`);
  await printed(server, /msg=serving/);
  await succeeds(latchkeyHost.launch(commandLine(config.Healthcheck.Test.slice(1), { env })));

  const dir = sandbox.folder();
  writeFileSync(`${dir}/hosts`, `127.0.0.1 localhost\n${latchkeyAddress} latchkey\n`);
  const withHosts = ['unshare', '--mount', 'sh', '-ec', 'mount --bind "$0" /etc/hosts; exec "$@"'];
  const { source } = services.caddy.volumes.find(({ target }) => target === '/etc/caddy/Caddyfile');
  const caddy = caddyHost.launch(
    [...withHosts, `${dir}/hosts`, program('caddy'), 'run', '--config', source],
    { ...services.caddy.environment, XDG_DATA_HOME: dir },
  );

  const ca = `${dir}/caddy/pki/authorities/local/root.crt`;
  const curl = [program('curl'), '--silent', '--show-error', '--fail'];
  const claim = ['--header', 'X-Forwarded-For: 127.0.0.66'];
  const visitor = ['--interface', '127.0.0.9', '--connect-to', '::127.0.0.1:', '--cacert', ca];
  const visit = (url: string) => caddyHost.launch([...curl, ...claim, ...visitor, url]);
  await caddy.until(
    async () => existsSync(ca) && (await visit(`https://${name}/status`).exit) === 0,
  );

  expect(await succeeds(visit(link))).toContain('Create admin account');
  expect(await printed(server, /path=\/setup .*\n/)).toContain('from=127.0.0.9\n');
  const discovery = await succeeds(visit(`https://${name}/.well-known/openid-configuration`));
  expect(JSON.parse(discovery).issuer).toBe(`https://${name}`);
  expect(server.stderr()).not.toContain('level=WARN');

  await succeeds(latchkeyHost.launch([...curl, ...claim, `http://${latchkeyAddress}:3500/login`]));
  expect(await printed(server, /path=\/login .*\n/)).toContain(`from=${latchkeyAddress}\n`);
});
