import { expect, test } from '@playwright/test';
import { caddySnippet } from '../../frontend/src/features/snippets/caddy.js';
import { introspectCurl, tokenCurl } from '../../frontend/src/features/snippets/curl.js';
import { nginxSnippet } from '../../frontend/src/features/snippets/nginx.js';
import {
  traefikLabelsSnippet,
  traefikSnippet,
} from '../../frontend/src/features/snippets/traefik.js';
import { argumentsOf, awkwardSecret } from '../support/shell.js';

const issuer = 'https://auth.example.com';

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

  const secure = { ...input, site: 'https://photos.example' };
  const name = 'latchkey-photos_example';

  test('Traefik’s routers name the certificate resolver of an https site', () => {
    const resolved = { ...secure, certResolver: ' acme ' };
    expect(traefikSnippet(resolved).match(/^ {6}tls:\n {8}certResolver: "acme"$/gm)).toHaveLength(
      3,
    );
    expect(traefikLabelsSnippet(resolved).match(/\.tls\.certResolver=acme"/g)).toHaveLength(3);
    expect(traefikSnippet(secure)).toContain('tls: {}');
    expect(traefikLabelsSnippet(secure)).toContain(`routers.${name}.tls=true"`);
    expect(traefikSnippet({ ...input, certResolver: 'acme' })).not.toContain('tls');
    expect(() => traefikSnippet({ ...secure, certResolver: '{{x}}' })).toThrow('resolver’s name');
  });

  test('Traefik’s labels take a bare port, and guess none', () => {
    for (const app of ['4533', 'navidrome:4533', 'http://navidrome:4533/']) {
      expect(traefikLabelsSnippet({ ...secure, app })).toMatch(/scheme=http"\n.*port=4533"/);
    }
    expect(() => traefikLabelsSnippet({ ...secure, app: 'navidrome' })).toThrow('Give the port');
  });

  test('Traefik’s labels vouch for the method, replace Authorization and survive Compose', () => {
    const text = traefikLabelsSnippet(secure);
    const labels = text.match(/(?<=^ {2}- ).*/gm)!.map((item) => JSON.parse(item));
    const check = `traefik.http.middlewares.${name}-check.forwardAuth`;
    expect(labels).toEqual(
      expect.arrayContaining([
        'traefik.enable=true',
        `traefik.http.routers.${name}.middlewares=${name}-site,${name}-check`,
        `traefik.http.middlewares.${name}-site.headers.customRequestHeaders.X-Forwarded-Method=`,
        `${check}.address=${issuer}/forward-auth?trust=X-Forwarded-Method&text=2`,
        `${check}.maxResponseBodySize=65536`,
        `${check}.authResponseHeadersRegex=(?i)^(remote|authorization$$)`,
        `traefik.http.services.${name}.loadBalancer.server.port=8080`,
      ]),
    );
    expect(text.replaceAll('$$', '')).not.toContain('$');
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
