import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { freeClientId } from '../../frontend/src/features/clients/clientId.js';
import { recipes } from '../../frontend/src/features/recipes/apps/index.js';
import { fillIn, registration } from '../../frontend/src/features/recipes/recipe.js';
import {
  baseAddress,
  InputError,
  isLoopback,
} from '../../frontend/src/features/snippets/address.js';
import { caddySnippet } from '../../frontend/src/features/snippets/caddy.js';
import { introspectCurl, tokenCurl } from '../../frontend/src/features/snippets/curl.js';
import { nginxSnippet } from '../../frontend/src/features/snippets/nginx.js';
import { traefikSnippet } from '../../frontend/src/features/snippets/traefik.js';

const issuer = 'https://auth.example.com';
const awkwardSecret = `-a 'b' "c" $HOME \`id\` \\' #;&=@%+ é\\`;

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

/** The arguments that a real shell hands to `program` when it runs `script`. */
function argumentsOf(program: string, script: string, env = {}) {
  const recorder = `${program}() { printf '%s\\0' "$@"; }\n`;
  const options = { encoding: 'utf8', env, stdio: 'pipe' } as const;
  return execFileSync('/bin/sh', ['-c', recorder + script], options).split('\0');
}

test.describe('addresses', () => {
  test('are accepted as people type them', () => {
    const cases = {
      ' Photos.Example.com/ ': 'https://photos.example.com',
      'example.com/grafana//': 'https://example.com/grafana',
      'nas.lan:2283': 'http://nas.lan:2283',
      '192.168.1.20': 'http://192.168.1.20',
      '192.168.1.20:8006': 'https://192.168.1.20:8006',
      'photos.localhost': 'http://photos.localhost',
      '[::1]:3000': 'http://[::1]:3000',
      'HTTPS://example.com:443': 'https://example.com',
      'http://example.com': 'http://example.com',
      'bücher.example': 'https://xn--bcher-kva.example',
    };
    for (const [typed, address] of Object.entries(cases)) expect(baseAddress(typed)).toBe(address);
  });

  test('are refused with the cause when a file could not hold them', () => {
    const cases = {
      '': 'missing',
      'a.example\nb.example': 'line breaks',
      'ftp://a.example': 'https://',
      'https:/a.example': 'should look like',
      'http//a.example': 'should look like',
      'a.example:99999': 'should look like',
      'anna:pw@a.example': 'password',
      'a.example/?x=1': '"?"',
      'a.example/#/home': '"#"',
      'a;b.example': 'host name',
      '$host.example': 'host name',
      "a.example/it's": 'path',
    };
    for (const [typed, cause] of Object.entries(cases)) {
      expect(() => baseAddress(typed), typed).toThrow(InputError);
      expect(() => baseAddress(typed), typed).toThrow(cause);
    }
  });
});

test('an issuer that leads to the machine that uses it is recognised, however it is written', () => {
  const local = [
    'localhost:3500',
    'LOCALHOST.',
    'auth.localhost',
    '127.0.0.1',
    '127.8.9.1:80',
    '0.0.0.0',
    '[::1]:3500',
    '[::]',
    '[::ffff:127.0.0.1]',
  ];
  const others = [
    'auth.example',
    'localhost.example',
    'notlocalhost',
    '127.example',
    '192.168.1.2',
    '[fd00::1]',
  ];
  expect([...local, ...others].filter((host) => isLoopback(`http://${host}`))).toEqual(local);
});

test('a client ID is derived from any name, and is free', () => {
  const cases = {
    'Zoë’s TV': 'zoes-tv',
    ' Paperless-ngx ': 'paperless-ngx',
    Photos: 'photos-3',
    عکس‌ها: 'app',
    ['a'.repeat(33) + ' b'.repeat(15)]: 'a'.repeat(33),
  };
  for (const [name, id] of Object.entries(cases)) {
    expect(freeClientId(name, ['Photos', 'photos-2'])).toBe(id);
  }
});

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

test.describe('proxy snippets', () => {
  const input = { issuer, site: 'http://photos.localhost:41234/', app: '127.0.0.1:8080' };

  for (const snippet of [nginxSnippet, caddySnippet, traefikSnippet]) {
    test(`${snippet.name} names the site literally and reaches Latchkey where told`, () => {
      const text = snippet(input);
      expect(text).toMatch(/X-Forwarded-Host:? "?photos\.localhost:41234\b/);
      expect(text).toMatch(/X-Forwarded-Proto:? "?http\b/);
      expect(text).toContain('http://127.0.0.1:8080');
      expect(text).toContain(issuer);
      const direct = snippet({ ...input, latchkey: '127.0.0.1:3500' });
      expect(direct).toContain('http://127.0.0.1:3500');
      expect(direct).not.toContain(issuer);
    });

    test(`${snippet.name} says which address it cannot use`, () => {
      expect(() => snippet({ ...input, site: 'a.example/photos' })).toThrow('The site’s address');
      expect(() => snippet({ ...input, app: 'a;b' })).toThrow('The app’s address');
      expect(() => snippet({ ...input, latchkey: '{env.X}' })).toThrow('Latchkey’s address');
    });
  }

  test('nginx checks the certificate of a Latchkey that it reaches over https', () => {
    expect(nginxSnippet(input)).toContain('proxy_ssl_verify on;');
  });
});

test.describe('curl commands', () => {
  const client = { issuer, clientId: 'sensor' };
  const sent = (command: string, env = {}) =>
    argumentsOf('curl', command, env).filter((word) => word !== '' && !word.startsWith('-'));

  test('a device asks for its own scopes, for the site that was named', () => {
    const command = tokenCurl({
      ...client,
      clientSecret: awkwardSecret,
      allowedScope: ['auth.client', 'api.read', 'api.write'],
      resource: 'https://garden.example.com/',
    });
    expect(sent(command)).toEqual([
      `${issuer}/oauth/token`,
      'client_id=sensor',
      `client_secret=${awkwardSecret}`,
      'grant_type=client_credentials',
      'scope=api.read api.write',
      'resource=https://garden.example.com',
    ]);
  });

  test('an unknown secret is read from a variable, which must be set', () => {
    const command = introspectCurl(client);
    expect(sent(command, { CLIENT_SECRET: awkwardSecret, TOKEN: 'a.b.c' })).toEqual([
      `${issuer}/oauth/introspect`,
      'client_id=sensor',
      `client_secret=${awkwardSecret}`,
      'token=a.b.c',
    ]);
    expect(() => sent(command, { TOKEN: 'a.b.c' })).toThrow(/CLIENT_SECRET: parameter/);
  });
});
