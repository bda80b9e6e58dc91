import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { recipes } from '../../frontend/src/features/recipes/apps/index.js';
import { gitea } from '../../frontend/src/features/recipes/apps/gitea.js';
import { isAtHome } from '../../frontend/src/features/recipes/issuer.js';
import { fillIn, registration, type Recipe } from '../../frontend/src/features/recipes/recipe.js';
import { argumentsOf, awkwardSecret } from '../support/shell.js';

const issuer = 'https://auth.example.com';

function recipe(id: string) {
  const found = [...recipes, gitea].find((candidate) => candidate.id === id);
  if (!found) throw new Error(`no recipe ${id}`);
  return found;
}

function stepsOf(id: string, changes = {}) {
  const connection = { issuer, address: 'app.example.com', clientId: id, ...changes };
  return fillIn(recipe(id), { clientSecret: awkwardSecret, ...connection });
}

function pasted(id: string, changes = {}, index = 0) {
  const step = stepsOf(id, changes).at(index);
  if (!step || !('text' in step)) throw new Error(`${id} has no text to paste`);
  return step.text;
}

function fieldOf(id: string, label: string, changes = {}) {
  const fields = stepsOf(id, changes).flatMap((step) => ('fields' in step ? step.fields : []));
  return fields.find((field) => field.label === label)?.value;
}

function paperlessVariable(name: string, changes = {}) {
  return argumentsOf('show', `${pasted('paperless', changes)}show "$${name}"`)[0];
}

function manualTable() {
  const manual = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');
  return manual
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

function manualRow(app: Recipe) {
  const client = registration(app, app.exampleAddress);
  const code = (words: string[]) => words.map((word) => `\`${word}\``).join(', ');
  return [
    app.name,
    `[${app.version ?? 'source'}](${app.source})`,
    app.tried,
    code(client.levels) + (client.levelClaim && ` in ${code([client.levelClaim])}`),
    client.protectedSite ? 'protected site' : client.backchannelLogoutURI ? 'yes' : 'no',
    code(app.existingAccounts ? [app.existingAccounts.claim] : []),
    code(client.openPaths),
  ];
}

test.describe('recipes', () => {
  for (const app of recipes) {
    test(`${app.name} suggests a valid client`, () => {
      const client = registration(app, app.exampleAddress);
      expect(client.clientId).toMatch(/^[\w.@-]{1,40}$/);
      expect(client.name).toMatch(/^\P{C}{1,64}$/u);
      expect(client.allowDeviceGrant).toBe(false);
      for (const scope of client.allowedScope) expect(scope).toMatch(/^[\w.]+$/);
      if (!client.protectedSite) {
        expect(client.allowedScope).toContain('auth.token');
        expect(client.allowedRedirectURI).not.toEqual([]);
      }
      expect(app.notes.length).toBeLessThanOrEqual(5);
    });

    test(`the manual agrees with ${app.name}`, () => {
      const row = manualTable().find(([name]) => name === app.name);
      expect(row).toEqual(manualRow(app));
    });

    // A protected site has no settings for OpenID Connect.
    if (registration(app, app.exampleAddress).protectedSite) continue;

    test(`${app.name} is given the issuer, the client ID and the secret`, () => {
      const given = { issuer, clientId: 'the-client', clientSecret: 'TheSecret123' };
      const steps = JSON.stringify(fillIn(app, { ...given, address: app.exampleAddress }));
      for (const value of Object.values(given)) expect(steps).toContain(value);
      // The settings must name the claim that holds the level, or else the admin's entry in groups.
      if (app.levels)
        expect(steps).toMatch(new RegExp(app.levelClaim ?? `${app.levels.at(-1)}|"groups"`));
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
    expect(argumentsOf('gitea', pasted('gitea'))).toContain(`--secret=${awkwardSecret}`);
    expect(argumentsOf('php', pasted('nextcloud'))).toContain(`--clientsecret=${awkwardSecret}`);
    expect(argumentsOf('pveum', pasted('proxmox'))).toContain(`--client-key=${awkwardSecret}`);
  });

  test('any secret survives the env file of Paperless-ngx', () => {
    const json = paperlessVariable('PAPERLESS_SOCIALACCOUNT_PROVIDERS');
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

  test('an app takes over accounts only when it is said to have some', () => {
    for (const hasAccounts of [true, false, undefined]) {
      const given = { hasAccounts };
      const on = hasAccounts === true;
      expect(fieldOf('jellyfin', 'Allow Adopting Existing Accounts', given)).toBe(on);
      expect(pasted('nextcloud', given)).toContain(
        `soft_auto_provision --type=boolean --value=${on}`,
      );
      expect(pasted('grafana', given)).toContain(`oauth_allow_insecure_email_lookup = ${on}\n`);
      expect(paperlessVariable('PAPERLESS_SOCIALACCOUNT_PROVIDERS', given)).toContain(
        `"email_authentication":${on}`,
      );
      for (const id of ['forgejo', 'gitea']) {
        expect(pasted(id, given, 1)).toContain(`ACCOUNT_LINKING = ${on ? 'auto' : 'login'}\n`);
      }
    }
  });

  test('Nextcloud neither asks for the stand-in address nor reads it', () => {
    const words = argumentsOf('php', pasted('nextcloud'));
    expect(words).toContain('--scope=openid profile groups');
    expect(words).toContain('--mapping-email=nextcloud_email');
  });

  test('an app allows plain http only where it is used', () => {
    for (const scheme of ['http', 'https']) {
      const plain = scheme === 'http';
      const given = { issuer: `${scheme}://auth.example.com` };
      expect(fieldOf('immich', 'Allow insecure requests', given)).toBe(plain);
      expect(fieldOf('jellyfin', 'Disable OpenID HTTPS Discovery', given)).toBe(plain);
      // Nextcloud minds its own address, not the issuer's.
      const nextcloud = pasted('nextcloud', { address: `${scheme}://cloud.example.com` });
      expect(nextcloud.includes('allow_insecure_http')).toBe(plain);
    }
  });

  test('an issuer on the home network is recognised, and a public name is left to the admin', () => {
    const home = [
      '10.0.0.2',
      '172.31.0.1',
      '192.168.1.2:3500',
      '100.127.0.1',
      '[fd00::1]',
      'nas',
      'auth.lan',
      'auth.home.arpa',
      'nas.tail1.ts.net',
      'localhost',
    ];
    const others = [
      '172.32.0.1',
      '100.128.0.1',
      '[2001:db8::1]',
      '[fd::1]',
      '10.0.example.com',
      'lan.example.com',
      'auth.milan',
    ];
    expect([...home, ...others].filter((host) => isAtHome(`https://${host}`))).toEqual(home);
    for (const id of ['jellyfin', 'nextcloud']) {
      expect(JSON.stringify(stepsOf(id))).toContain('Only if auth.example.com leads to');
      expect(JSON.stringify(stepsOf(id, { issuer: 'https://auth.lan' }))).toContain(
        'Since Latchkey',
      );
    }
  });

  test('a sign-out names any client ID, and returns to an address that is registered', () => {
    const given = { clientId: 'home:a/b@c~d' };
    const link = new URL(String(fieldOf('oauth2-proxy', 'Sign-out link', given)));
    const signOuts = {
      immich: fieldOf('immich', 'end_session_endpoint', given),
      grafana: /signout_redirect_url = (.*)/.exec(pasted('grafana', given))?.[1],
      paperless: paperlessVariable('PAPERLESS_LOGOUT_REDIRECT_URL', given),
      'oauth2-proxy': link.searchParams.get('rd'),
    };
    for (const [id, signOut] of Object.entries(signOuts)) {
      const { origin, pathname, searchParams } = new URL(String(signOut));
      expect(origin + pathname, id).toBe(`${issuer}/oauth/logout`);
      expect(searchParams.get('client_id'), id).toBe(given.clientId);
      expect(registration(recipe(id), 'app.example.com').postLogoutRedirectURI, id).toEqual([
        searchParams.get('post_logout_redirect_uri'),
      ]);
    }
    expect(pasted('oauth2-proxy')).toContain('whitelist_domains = ["auth.example.com"]');
  });

  test('Proxmox gives its rights to the group that the level admin becomes', () => {
    const words = argumentsOf('pveum', pasted('proxmox')).join(' ');
    expect(words).toContain('realm add latchkey ');
    expect(words).toContain('--groups-claim=groups --groups-overwrite=1');
    expect(words).toContain('acl modify / --groups=admin-latchkey --roles=Administrator');
  });
});
