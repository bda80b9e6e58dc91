import { navidrome } from '../../../frontend/src/features/recipes/apps/navidrome.ts';
import { registration } from '../../../frontend/src/features/recipes/recipe.ts';
import { expectAccessible, expectNoSidewaysScroll } from '../../support/index.ts';
import {
  agree,
  button,
  card,
  clientSecret,
  expect,
  field,
  maria,
  paste,
  photos,
  save,
  screens,
  sensor,
  test,
  unfold,
} from './household.ts';

test.use(screens.phone);

const notes = {
  id: sensor.id,
  name: 'Notes',
  clientId: 'notes',
  clientSecret,
  protectedSite: 'https://notes.example',
  allowedScope: ['auth.token'],
  trustedClient: true,
};
const withNotes = { clients: [photos, notes] };
const warning = (page) => page.getByRole('note', { name: 'Paths that need no sign-in' });

/** Latchkey's answer to the proxy, about a visitor without a cookie. */
async function statusAt(server, host, uri, headers = {}) {
  const forwarded = {
    'X-Forwarded-Proto': 'https',
    'X-Forwarded-Host': host,
    'X-Forwarded-Uri': uri,
  };
  const options = { headers: { ...forwarded, ...headers }, redirect: 'manual' };
  return (await fetch(`${server.url}/forward-auth`, options)).status;
}

test('a site’s recipe warns of its open paths, then sets up the app and the proxy', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/clients/recipes/navidrome', withNotes);
  const { openPaths } = registration(navidrome, 'music.example');
  const address = field(page, navidrome.addressLabel);
  await expect(warning(page).getByRole('listitem')).toHaveText(openPaths);
  await address.fill('notes.example');
  await field(page, 'The app behind it').fill('music:4533/app');
  await button(page, 'Add app').click();
  await expect(field(page, 'The app behind it')).toBeFocused();
  await field(page, 'The app behind it').fill('music:4533');
  await button(page, 'Add app').click();
  await expect(address).toHaveAttribute('aria-invalid', 'true');
  await address.fill('music.example');
  await field(page, 'Name').fill('Music');
  await button(page, 'Add app').click();

  await expect(page.getByRole('heading', { level: 2 })).toHaveText([
    'Set up the app',
    'Set up your proxy',
  ]);
  await expect(field(page, 'Caddy configuration')).toContainText('music:4533');
  await expect(warning(page)).toContainText('Music must guard them itself');
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  await page.goto(page.url().replace(/\?.*/, ''));
  await expect(card(page, 'Set up the app')).toContainText('By the recipe “Navidrome”');
  expect(await statusAt(server, 'music.example', openPaths[0])).toBe(200);
  expect(await statusAt(server, 'music.example', '/')).toBe(401);
});

test('a plain site has no recipe until one is chosen, even with that recipe’s paths', async ({
  page,
  openEditor,
}) => {
  const { openPaths } = registration(navidrome, notes.protectedSite);
  await openEditor(`/clients/${notes.id}/connect`, { clients: [{ ...notes, openPaths }] });
  await page.getByText('Is it an app with a recipe?').click();
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Set up your proxy']);
  await expect(field(page, 'Recipe')).not.toContainText('Immich');
  await field(page, 'Recipe').selectOption('navidrome');
  await expect(card(page, 'Set up the app')).toContainText('Navidrome');
});

test('open paths are in sight on a site’s page, with their warning, and on no other', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor(`/clients/${notes.id}`, withNotes);
  const paths = field(page, 'Open paths');
  await expect(paths).toBeVisible();
  await expect(warning(page)).toBeHidden();
  await paste(page, 'Open paths', '/api/,/feeds/a,b\n/dav/*');
  await expect(warning(page)).toContainText('Anyone can reach these paths');
  await button(page, 'Save changes').click();
  await expect(paths).toHaveAccessibleDescription(/no wildcards/);
  await button(page, 'Remove /dav/*').click();
  await save(page);
  expect(await statusAt(server, 'notes.example', '/api/notes')).toBe(200);
  expect(await statusAt(server, 'notes.example', '/feeds/a,b')).toBe(200);
  expect(await statusAt(server, 'notes.example', '/dav/')).toBe(401);

  await page.goto(`${server.url}/panel/clients/${photos.id}`);
  await unfold(page);
  const implied = page.locator('[data-field=impliedScope]').getByRole('button');
  await expect(implied).toHaveText(
    ['openid', 'profile', 'email', 'groups', 'offline_access', 'api.read', 'family'].map(
      (scope) => `Add ${scope}`,
    ),
  );
  await expect(paths).toBeHidden();

  await page.goto(`${server.url}/panel/clients/new?kind=phone`);
  await expect(field(page, 'Stay signed in while used')).toBeChecked();
});

test('an app password stands among its owner’s sign-ins, and is revoked there', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/menu', withNotes);
  async function make(name) {
    await page.goto(`${server.url}/account/app-passwords`);
    await field(page, 'Name').fill(name);
    await button(page, 'Make the password').click();
    const Authorization = `Basic ${btoa(`maria:${await page.locator('#app-password').innerText()}`)}`;
    return () => statusAt(server, 'notes.example', '/', { Authorization });
  }
  const [reader, files] = [await make('<b>Reader'), await make('Files')];
  expect(await reader()).toBe(200);

  await page.goto(`${server.url}/panel/users/${maria.id}`);
  const rows = card(page, 'Where they are signed in')
    .getByRole('listitem')
    .filter({ hasText: 'App password for Notes' });
  await expect(rows.filter({ hasText: '<b>Reader' })).toContainText('used just now');
  await expect(rows.filter({ hasText: 'Files' })).toContainText('not used yet');
  await expectNoSidewaysScroll(page);
  await button(page, 'Revoke app password <b>Reader').click();
  await agree(page, 'Revoke');
  await expect(rows).toHaveText([/Files/]);
  expect([await reader(), await files()]).toEqual([401, 200]);

  await button(page, 'Sign out everywhere').click();
  await expect(page.getByRole('dialog')).toContainText('revokes 1 app password');
  await agree(page, 'Sign out everywhere');
  await expect(rows).toHaveCount(0);
});

test('an app in which everyone is an admin starts with only me, and its proxy’s input is kept', async ({
  page,
  openEditor,
}) => {
  await openEditor('/clients/recipes/sonarr', withNotes);
  await expect(page.getByText('everyone whom you let in is its admin')).toBeVisible();
  await expect(page.getByRole('radio', { name: 'Only the people I tick' })).toBeChecked();
  await field(page, 'The app’s address').fill('sonarr.example');
  await button(page, 'Add app').click();

  await button(page, 'Traefik labels').click();
  await expect(page.getByText('this address leads to itself')).toBeVisible();
  await field(page, 'Latchkey’s address').fill('latchkey:3500');
  await expect(page.getByText('this address leads to itself')).toBeHidden();
  await page.getByRole('link', { name: 'Settings', exact: true }).click();
  await page.getByRole('link', { name: 'Connect', exact: true }).click();
  await expect(button(page, 'Traefik labels')).toHaveAttribute('aria-pressed', 'true');
  await expect(field(page, 'Latchkey’s address')).toHaveValue('latchkey:3500');
});

test('a refused preflight leads to the switch, which warns of its risk', async ({
  page,
  openEditor,
}) => {
  const wiki = { clientId: 'wiki', clientSecret, protectedSite: 'https://wiki.example' };
  const server = await openEditor('/menu', { clients: [notes, wiki] });
  const headers = {
    'X-Forwarded-Proto': 'https',
    'X-Forwarded-Host': 'notes.example',
    'X-Forwarded-Method': 'OPTIONS',
    Origin: wiki.protectedSite,
    'Access-Control-Request-Method': 'PUT',
  };
  const preflight = async () =>
    (await fetch(`${server.url}/forward-auth?trust=X-Forwarded-Method`, { headers })).status;
  expect(await preflight()).toBe(401);

  await page.goto(`${server.url}/panel/activity`);
  await page.getByRole('link', { name: 'Preflight not allowed' }).click();
  await page.getByRole('link', { name: 'Decide on preflights for Notes' }).click();
  const allow = page.getByRole('switch', { name: 'Allow preflights' });
  await expect(allow).toBeFocused();
  await allow.check();
  await expect(page.getByText('Anyone can send OPTIONS')).toBeVisible();
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  await save(page);
  expect(await preflight()).toBe(200);
});
