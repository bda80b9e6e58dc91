import { recipes } from '../../../frontend/src/features/recipes/apps/index.ts';
import { expectAccessible, expectNoSidewaysScroll } from '../../support/index.ts';
import {
  button,
  card,
  expect,
  field,
  follow,
  link,
  maria,
  photos,
  screens,
  sensor,
  test,
} from './household.ts';

test.use(screens.phone);

test('a recipe’s client is told of a sign-out, and may not show a code', async ({
  page,
  openEditor,
}) => {
  await openEditor('/clients/recipes/immich');
  await field(page, 'Immich’s address').fill('pics.example');
  await button(page, 'Add app').click();
  await expect(card(page, 'Set up the app')).toContainText(/the source of Immich \d/);
  await expect(card(page, 'Missing here')).toBeHidden();
  await follow(page, 'Settings');
  await expect(field(page, 'Back-channel logout URI')).toHaveValue(
    'https://pics.example/api/oauth/backchannel-logout',
  );
  await expect(field(page, 'Sign-in by code')).not.toBeChecked();
});

test('what an older client lacks is added with a tap, but only at its own address', async ({
  page,
  openEditor,
}) => {
  const connect = `/clients/${photos.id}/connect?recipe=immich`;
  const server = await openEditor(`${connect}&address=elsewhere.example`);
  const missing = card(page, 'Missing here');
  await expect(link(missing, 'Edit Redirect URIs')).toBeVisible();
  await expect(missing.getByRole('button')).toHaveCount(0);

  await page.goto(`${server.url}/panel${connect}`);
  await expect(missing).toContainText('You become its “admin”');
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  for (const label of ['Redirect URIs', 'Back-channel logout URI', 'Levels']) {
    await button(missing, `Add ${label}`).click();
    await expect(button(missing, `Add ${label}`)).toBeHidden();
  }
  await follow(page, 'Settings');
  await expect(field(page, `Level of ${maria.name} at Photos`)).toHaveValue('admin');
  await expect(field(page, 'Back-channel logout URI')).toHaveValue(
    'https://photos.example/api/oauth/backchannel-logout',
  );
  await page.getByText('More settings').click();
  await expect(button(page, 'Remove https://photos.example/user-settings')).toBeVisible();
  await expect(button(page, 'Remove family')).toHaveCount(2);
});

test('the chooser finds a recipe by its keywords', async ({ page, openEditor }) => {
  await openEditor('/clients/new');
  const known = card(page, 'Apps with a recipe').getByRole('link');
  await expect(known).toHaveCount(recipes.length - 1);
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  await page.getByRole('searchbox').fill('prowlarr');
  await expect(known).toHaveText([/Sonarr/]);
});

test('the stand-in address is mentioned before the first app, and only while it is .invalid', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/clients/recipes/grafana', { clients: [sensor] });
  const note = page.getByRole('note', { name: 'Stand-in email addresses' });
  async function expectNone() {
    await page.goto(`${server.url}/panel/clients/recipes/grafana`);
    await expect(button(page, 'Add app')).toBeVisible();
    await expect(note).toBeHidden();
  }
  await expect(note).toContainText(/anna@home\.invalid.*OIDC_EMAIL_DOMAIN=home\.internal/s);

  await server.restart({ OIDC_EMAIL_DOMAIN: 'home.internal' });
  await expectNone();

  await server.restart({ OIDC_EMAIL_DOMAIN: 'ours.invalid' });
  await page.reload();
  await expect(note).toContainText('anna@ours.invalid');
  await field(page, 'Grafana’s address').fill('charts.example');
  await button(page, 'Add app').click();
  await page.waitForURL(/\/connect/);
  await expectNone();
});
