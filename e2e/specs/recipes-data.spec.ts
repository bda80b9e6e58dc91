import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { recipes } from '../../frontend/src/features/recipes/apps/index.js';
import { fillIn, registration } from '../../frontend/src/features/recipes/recipe.js';
import { argumentsOf, awkwardSecret } from '../support/shell.js';

const issuer = 'https://auth.example.com';

function recipe(id: string) {
  const found = recipes.find((candidate) => candidate.id === id);
  if (!found) throw new Error(`no recipe ${id}`);
  return found;
}

function pasted(id: string, changes = {}) {
  const connection = { issuer, address: 'app.example.com', clientId: id, ...changes };
  const [step] = fillIn(recipe(id), { clientSecret: awkwardSecret, ...connection });
  if (!step || !('text' in step)) throw new Error(`${id} has no text to paste`);
  return step.text;
}

test.describe('recipes', () => {
  for (const app of recipes) {
    test(`${app.name} suggests a valid client, and the manual agrees with it`, () => {
      const client = registration(app, app.exampleAddress);
      expect(client.clientId).toMatch(/^[\w.@-]{1,40}$/);
      expect(client.name).toMatch(/^[\w .@-]{1,64}$/);
      expect(client.allowedScope).toContain('auth.token');
      expect(client.allowDeviceGrant).toBe(false);
      for (const scope of client.allowedScope) expect(scope).toMatch(/^[\w.]+$/);

      const manual = readFileSync(new URL('../../docs/apps.md', import.meta.url), 'utf8');
      const row = manual.split('\n').find((line) => line.startsWith(`| ${app.name} `));
      const paths = client.allowedRedirectURI.map((uri) => uri.replace(app.exampleAddress, ''));
      for (const fact of [
        ...paths,
        ...client.levels,
        client.levelClaim,
        app.source,
        `| ${app.tried} `,
      ]) {
        expect(row).toContain(fact);
      }
      const told = manual
        .split('## Telling an app')[1]
        .split('\n')
        .find((line) => line.startsWith(`| ${app.name} `));
      expect(told?.split('`')[1] ?? '').toBe(
        client.backchannelLogoutURI.replace(app.exampleAddress, ''),
      );
    });

    test(`${app.name} is given the issuer, the client ID and the secret`, () => {
      const given = { issuer, clientId: 'the-client', clientSecret: 'TheSecret123' };
      const steps = JSON.stringify(fillIn(app, { ...given, address: app.exampleAddress }));
      for (const value of Object.values(given)) expect(steps).toContain(value);
      // The settings must name the claim that holds the level, or else the admin's entry in groups.
      if (app.levels) expect(steps).toContain(app.levelClaim ?? app.levels.at(-1));
    });
  }

  test('a sub-path is kept, or refused where the app cannot have one', () => {
    expect(registration(recipe('grafana'), 'example.com/charts/').allowedRedirectURI).toEqual([
      'https://example.com/charts/login/generic_oauth',
    ]);
    expect(pasted('paperless', { address: 'example.com/post' })).toContain(
      'PAPERLESS_URL=https://example.com\n',
    );
    expect(() => registration(recipe('immich'), 'example.com/photos')).toThrow(
      'Use https://example.com.',
    );
  });

  test('any other app keeps its redirect URI exactly', () => {
    for (const uri of ['https://a.example/cb/', 'https://a.example/a,b?x=1', 'com.example.a:/cb']) {
      expect(registration(recipe('other'), uri).allowedRedirectURI).toEqual([uri]);
    }
    expect(registration(recipe('other'), 'wiki.lan:8080/cb/')).toMatchObject({
      clientId: 'wiki',
      allowedRedirectURI: ['http://wiki.lan:8080/cb/'],
      homeURL: 'http://wiki.lan:8080',
      trustedClient: false,
    });
  });

  test('a shell passes any secret on unchanged', () => {
    expect(argumentsOf('forgejo', pasted('forgejo'))).toContain(`--secret=${awkwardSecret}`);
    expect(argumentsOf('php', pasted('nextcloud'))).toContain(`--clientsecret=${awkwardSecret}`);
    expect(argumentsOf('pveum', pasted('proxmox'))).toContain(`--client-key=${awkwardSecret}`);
  });

  test('any secret survives the env file of Paperless-ngx', () => {
    const script = `${pasted('paperless')}show "$PAPERLESS_SOCIALACCOUNT_PROVIDERS"`;
    const [json = ''] = argumentsOf('show', script);
    expect(json).not.toMatch(/\\\\|['$]/);
    expect(JSON.parse(json)).toMatchObject({
      openid_connect: { APPS: [{ secret: awkwardSecret }] },
    });
  });

  test('Grafana gets a secret in triple quotes, and none that it would expand', () => {
    expect(pasted('grafana')).toContain(`client_secret = """${awkwardSecret}"""\n`);
    for (const clientSecret of ['a${HOME}b', '$__file{name}', 'a%(name)s', 'two\nlines']) {
      expect(() => pasted('grafana', { clientSecret })).toThrow('Generate a new secret');
    }
  });

  test('Apache gets no secret that it would expand or run, and a proxy only with an app', () => {
    for (const clientSecret of ['a${HOME}b', 'exec:name', 'two\nlines']) {
      expect(() => pasted('apache', { clientSecret })).toThrow('Generate a new secret');
    }
    expect(pasted('apache')).not.toContain('ProxyPass');
    expect(() => pasted('apache', { upstream: 'a;b' })).toThrow('The app’s address');
  });

  test('oauth2-proxy listens and marks its cookie as its address needs', () => {
    const local = pasted('oauth2-proxy', { address: 'localhost:4999', upstream: 'localhost:81' });
    expect(local).toContain('http_address = "127.0.0.1:4999"');
    expect(local).toContain('upstreams = ["http://localhost:81/"]');
    expect(local).toContain('cookie_secure = false');
    const fronted = pasted('oauth2-proxy', { address: 'example.com/notes' });
    expect(fronted).toContain('http_address = "127.0.0.1:4180"');
    expect(fronted).toContain('proxy_prefix = "/notes/oauth2"');
    expect(fronted).toContain('cookie_secure = true');
  });

  test('oauth2-proxy gets an escaped client secret and a fresh cookie secret', () => {
    expect(pasted('oauth2-proxy', { clientSecret: 'a"b\\c\n\x7f' })).toContain(
      String.raw`client_secret = "a\"b\\c\n\u007f"`,
    );
    const cookieSecret = () => /cookie_secret = "(.*)"/.exec(pasted('oauth2-proxy'))?.[1];
    expect(cookieSecret()).toMatch(/^[\w-]{43}=$/);
    expect(cookieSecret()).not.toBe(cookieSecret());
  });
});
