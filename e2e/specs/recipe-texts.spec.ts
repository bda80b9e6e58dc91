import { expect, test } from '@playwright/test';
import { parsers } from 'prettier/plugins/yaml';
import { audiobookshelf } from '../../frontend/src/features/recipes/apps/audiobookshelf.js';
import { freshrss } from '../../frontend/src/features/recipes/apps/freshrss.js';
import { headscale } from '../../frontend/src/features/recipes/apps/headscale.js';
import { homeAssistant } from '../../frontend/src/features/recipes/apps/home-assistant.js';
import { karakeep } from '../../frontend/src/features/recipes/apps/karakeep.js';
import { mealie } from '../../frontend/src/features/recipes/apps/mealie.js';
import { portainer } from '../../frontend/src/features/recipes/apps/portainer.js';
import { romm } from '../../frontend/src/features/recipes/apps/romm.js';
import { vaultwarden } from '../../frontend/src/features/recipes/apps/vaultwarden.js';
import { fillIn, registration, type Recipe } from '../../frontend/src/features/recipes/recipe.js';
import { argumentsOf, awkwardSecret } from '../support/shell.js';

const connection = {
  issuer: 'https://auth.example.com',
  address: 'app.example.com',
  clientId: 'app',
  clientSecret: 'TheSecret123',
};

const steps = (recipe: Recipe, changes = {}) => fillIn(recipe, { ...connection, ...changes });

const pasted = (recipe: Recipe, changes = {}) =>
  steps(recipe, changes)
    .map((step) => ('text' in step ? step.text : ''))
    .join('');

const field = (recipe: Recipe, label: string, changes = {}) =>
  steps(recipe, changes)
    .flatMap((step) => ('fields' in step ? step.fields : []))
    .find((candidate) => candidate.label === label)?.value;

/** A variable as a real shell reads it from the recipe's env file. */
const variable = (recipe: Recipe, name: string, changes = {}) =>
  argumentsOf('show', `${pasted(recipe, changes)}show "$${name}"`)[0];

/** The strings that a real YAML parser finds in double quotes. */
async function quotedIn(yaml: string) {
  const walk = (node) =>
    node?.type === 'quoteDouble' ? [node.value] : (node?.children ?? []).flatMap(walk);
  return walk(await parsers.yaml.parse(yaml, {} as never));
}

test.describe('an env file', () => {
  const prefixes = [
    [vaultwarden, 'SSO'],
    [mealie, 'OIDC'],
    [freshrss, 'OIDC'],
    [karakeep, 'OAUTH'],
    [romm, 'OIDC'],
  ] as const;

  for (const [recipe, prefix] of prefixes) {
    test(`gives ${recipe.name} its ID and secret unchanged, or is refused`, () => {
      const given = { clientId: '~/a@b', clientSecret: '#$HOME"`id`"${a};&=*' };
      expect(variable(recipe, `${prefix}_CLIENT_ID`, given)).toBe(given.clientId);
      expect(variable(recipe, `${prefix}_CLIENT_SECRET`, given)).toBe(given.clientSecret);
      for (const clientSecret of ["it's", 'a\\b', 'a\nB=c']) {
        expect(() => steps(recipe, { clientSecret }), clientSecret).toThrow(
          'Generate a new secret',
        );
      }
    });
  }
});

for (const recipe of [homeAssistant, headscale]) {
  test(`any ID and secret survive the YAML of ${recipe.name}`, async () => {
    for (const clientId of ['007', '@a:/b', '~', 'no']) {
      const clientSecret = `${awkwardSecret}: !secret \u2028\x85`;
      expect(await quotedIn(pasted(recipe, { clientId, clientSecret }))).toEqual(
        expect.arrayContaining([clientId, clientSecret]),
      );
    }
  });
}

test('an app that can be told so takes over accounts only if people have them', () => {
  const adopts = (changes = {}) => [
    variable(vaultwarden, 'SSO_SIGNUPS_MATCH_EMAIL', changes),
    variable(karakeep, 'OAUTH_ALLOW_DANGEROUS_EMAIL_ACCOUNT_LINKING', changes),
    /automatic_user_linking: (.*)/.exec(pasted(homeAssistant, changes))?.[1],
    field(audiobookshelf, 'Match existing users by', changes),
  ];
  expect(adopts()).toEqual(['false', 'false', 'false', 'Do not match']);
  expect(adopts({ hasAccounts: true })).toEqual(['true', 'true', 'true', 'Match by username']);
});

test('an app that guesses its own address is told of https only if it has it', () => {
  const plain = { address: 'nas.lan:8080' };
  expect(pasted(homeAssistant)).toContain('force_https: true');
  expect(pasted(homeAssistant, plain)).toContain('force_https: false');
  expect(variable(freshrss, 'OIDC_X_FORWARDED_HEADERS')).toContain(' X-Forwarded-Proto');
  expect(pasted(freshrss, plain)).not.toContain('OIDC_X_FORWARDED_HEADERS');
});

test('Audiobookshelf’s subfolder agrees with its redirect URIs, and its sign-out always has it', () => {
  const cases = {
    'https://a.example': 'None',
    'https://audiobookshelf': 'None',
    'https://a.example/audiobookshelf': '/audiobookshelf',
  };
  for (const [address, subfolder] of Object.entries(cases)) {
    expect(field(audiobookshelf, 'Subfolder for Redirect URLs', { address })).toBe(subfolder);
    const client = registration(audiobookshelf, address);
    expect(client.allowedRedirectURI).toContain(`${address}/auth/openid/mobile-redirect`);
    expect(client.postLogoutRedirectURI).toEqual([new URL('/audiobookshelf/login', address).href]);
  }
  expect(() => registration(audiobookshelf, 'a.example/books')).toThrow('Use https://a.example.');
});

test('Portainer’s sign-out names its client and an address that is registered', () => {
  const given = { clientId: 'a@b:/c', address: 'a.example/docker/' };
  const { searchParams } = new URL(String(field(portainer, 'Logout URL', given)));
  expect(searchParams.get('client_id')).toBe(given.clientId);
  expect(registration(portainer, given.address)).toMatchObject({
    allowedRedirectURI: [field(portainer, 'Redirect URL', given)],
    postLogoutRedirectURI: [searchParams.get('post_logout_redirect_uri')],
  });
});

test('FreshRSS gets no secret that Apache would split or run, and a fresh key', () => {
  for (const clientSecret of ['two words', '"quoted"', 'exec:name']) {
    expect(() => steps(freshrss, { clientSecret })).toThrow('FreshRSS cannot read');
  }
  const key = () => variable(freshrss, 'OIDC_CLIENT_CRYPTO_KEY');
  expect(key()).not.toBe(key());
});

test('Mealie and RomM get no ID or secret that they would garble', () => {
  for (const recipe of [mealie, romm]) {
    expect(() => steps(recipe, { clientId: 'a:b' })).toThrow('colon');
    expect(() => steps(recipe, { clientSecret: 'sécret' })).toThrow('not ASCII');
  }
  expect(() => steps(romm, { clientSecret: 'a secret ' })).toThrow('spaces');
});
