import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import * as oidc from 'openid-client';
import { connect, expect, program, root, signIn } from '../apps/index.ts';
import { disable } from '../specs/apps/editor.ts';
import { anna, owner, password, secret } from '../specs/apps/household.ts';
import type { Sandbox } from '../support/sandbox.ts';
import { createContainer, privateBuildah, systemRoots } from './image.ts';
import { localSettings, printed, succeeds, test } from './main-job.ts';
import { buildTimeout } from './release.ts';

test.skip(process.getuid!() !== 0, 'Only root can run a container as another user.');
test.describe.configure({ timeout: buildTimeout });

/** What follows `start` on the one line of docs/container.md that starts so and has `word`. */
function documented(start: string, word: string) {
  const lines = readFileSync(path.join(root, 'docs/container.md'), 'utf8').split('\n');
  const found = lines.filter((line) => line.startsWith(start) && line.includes(word));
  expect(found).toHaveLength(1);
  return found[0].slice(start.length);
}

/** The flag that mounts a file with `content`, which any user may read. */
function mounted(sandbox: Sandbox, target: string, content: string) {
  const file = path.join(sandbox.folder(), 'file');
  writeFileSync(file, content);
  chmodSync(file, 0o644);
  return `--volume=${file}:${target}:ro`;
}

/** An app on https, whose certificate is its own root, and the forms that it was sent. */
async function httpsApp(dir: string, clientId: string) {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${clientId}`;
  const rest = '-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem';
  execFileSync(program('openssl'), `${request} ${rest}`.split(' '), { cwd: dir, stdio: 'pipe' });
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(`${dir}/${name}`, 'utf8'));
  const forms: string[] = [];
  const server = createServer({ key, cert }, async (req, res) => {
    forms.push(await text(req));
    res.end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const client = {
    clientId,
    clientSecret: secret,
    allowedScope: ['auth.token', 'api.read'],
    backchannelLogoutURI: `https://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  };
  return { client, cert, forms };
}

test('the image does the main job, with the manual’s backup and restore', async ({
  mainJob,
  sandbox,
}) => {
  const { config, commandLine, run } = await createContainer(sandbox);
  const env = await localSettings();
  const home = sandbox.folder();
  // `words` pass through a shell on the host, which does their redirections.
  const typed = (command: string[], words = '') =>
    sandbox.launch({
      command: '/bin/sh',
      args: ['-c', `"$@" ${words}`, 'sh', ...commandLine(command, { env })],
      cwd: home,
    });
  const restore = (flag: string) =>
    typed(config.Entrypoint, documented('docker compose run --rm -T latchkey ', flag));
  const [form, ...healthcheck] = config.Healthcheck.Test;
  expect(form, 'a health check that needs no shell').toBe('CMD');

  await mainJob({
    serve: () => run([], { env }),
    healthcheck: () => typed(healthcheck),
    backup: () => typed([], documented('docker compose exec -T latchkey ', 'backup')),
    check: () => restore('--check'),
    restore: () => restore('--force'),
  });
});

test('the image’s user can write only to /data, which is enough for a large backup', async ({
  sandbox,
}) => {
  const { run } = await createContainer(sandbox);
  // 6 MB, more than SQLite keeps in memory.
  const uris = Array.from({ length: 100 }, (_, n) => `https://a.example/${n}/${'x'.repeat(1900)}`);
  const clients = Array.from({ length: 32 }, (_, n) => ({
    clientId: `app-${n}`,
    public: true,
    allowedRedirectURI: uris,
  }));
  // SQLite would fall back on the working directory.
  const flags = ['--workingdir=/', mounted(sandbox, '/clients.json', JSON.stringify(clients))];
  await succeeds(run(['import', '--clients', '/clients.json'], { flags }));

  const outside = run(['backup', '/large.backup']);
  expect(await outside.exit).toBe(1);
  expect(outside.stderr()).toContain('permission denied');

  await succeeds(run(['backup', '/data/large.backup']));
  const restored = await succeeds(run(['restore', '--force', '/data/large.backup'], { flags }));
  expect(restored).toContain('32 clients');
});

test('the image trusts its roots and a mounted one, and no other', async ({ page, sandbox }) => {
  const apps = await Promise.all(
    ['public', 'private', 'unknown'].map((name) => httpsApp(sandbox.folder(), name)),
  );
  const [publicApp, privateApp, unknownApp] = apps;
  const roots = path.join(sandbox.folder(), 'roots.crt');
  writeFileSync(roots, readFileSync(systemRoots, 'utf8') + publicApp.cert);
  const { run } = await createContainer(sandbox, roots);

  const flags = [
    mounted(sandbox, '/users.json', JSON.stringify([owner, anna])),
    mounted(sandbox, '/clients.json', JSON.stringify(apps.map(({ client }) => client))),
    mounted(sandbox, '/etc/ssl/certs/home.pem', privateApp.cert),
  ];
  await succeeds(run(['import', '--users=/users.json', '--clients=/clients.json'], { flags }));
  const env = await localSettings();
  const server = run([], { env, flags });
  await printed(server, /msg=serving/);

  const issuer = `http://localhost:${env.SERVER_PORT}`;
  for (const { client } of apps) {
    const grant = { username: anna.username, password, scope: 'openid api.read' };
    await oidc.genericGrantRequest(await connect({ issuer, ...client }), 'password', grant);
  }
  await page.goto(`${issuer}/panel/menu`);
  await signIn(page, owner.username, password);
  await disable(page, 'People', anna.name);

  await expect.poll(() => publicApp.forms[0]).toMatch(/^logout_token=/);
  await expect.poll(() => privateApp.forms[0]).toMatch(/^logout_token=/);
  await printed(server, /client=unknown .*certificate is not trusted/);
  expect(unknownApp.forms).toEqual([]);
});

test('the build’s context has all that Go needs, and no data or settings', async ({ sandbox }) => {
  const [clone, context] = [sandbox.folder(), sandbox.folder()];
  execFileSync('sh', ['-c', 'git ls-files -z | xargs -0 cp --parents -t "$0"', clone], {
    cwd: root,
  });
  const strays = ['', 'docs/', 'backend/cmd/latchkey/', 'frontend/'].flatMap((folder) =>
    ['.env', 'data/sealing.key', 'node_modules/a', '.cache/a'].map((name) => folder + name),
  );
  for (const stray of strays) {
    mkdirSync(path.dirname(path.join(clone, stray)), { recursive: true });
    writeFileSync(path.join(clone, stray), '');
  }
  writeFileSync(path.join(clone, 'Dockerfile'), 'FROM scratch\nCOPY . /');
  await privateBuildah(sandbox).build(`--output=${context}`, clone);

  expect(strays.filter((stray) => existsSync(path.join(context, stray)))).toEqual([]);
  // This fails for a missing package or embedded file.
  execFileSync('go', ['list', '-deps', './backend/cmd/latchkey'], { cwd: context });
});
