import { signIn } from '../../support/index.ts';
import {
  agree,
  askForToken,
  authorizeURL,
  button,
  card,
  expect,
  field,
  follow,
  heading,
  isLive,
  link,
  onEachScreen,
  maria,
  password,
  photos,
  save,
  sensor,
  sensorToken,
  test,
  userToken,
  zoe,
} from './household.ts';

const [registered] = photos.allowedRedirectURI;

onEachScreen(() => {
  test('a near miss is marked and added with one confirmed click; another origin is not', async ({
    page,
    openEditor,
  }) => {
    const server = await openEditor('/users');
    const status = async (uri: string) =>
      (await fetch(authorizeURL(server, uri), { redirect: 'manual' })).status;
    expect(await status(`${registered}/`)).toBe(400);
    await follow(page, 'Overview');
    await follow(page, 'Photos was refused');
    await expect(page.getByRole('mark')).toHaveText(['/']);
    await expect(page.getByText('Only the slash at the end differs')).toBeVisible();
    await button(page, 'Add this address').click();
    await expect(page.getByRole('dialog')).toContainText(`${registered}/`);
    await agree(page, 'Add address');
    await expect(page.getByText('This has been mended')).toBeVisible();
    expect(await status(`${registered}/`)).toBe(302);

    await status('https://other.example/auth/login');
    await follow(page, 'Activity');
    await link(page, 'Refused: Redirect URI not registered').first().click();
    await expect(page.getByRole('mark')).toHaveText(['other', 'photos']);
    await expect(button(page, 'Add this address')).toBeHidden();
    await follow(page, 'Edit the redirect URIs of Photos');
    await expect(field(page, 'Redirect URIs')).toBeFocused();
  });

  test('a missing role is explained, cured, logged, and seen in the access table', async ({
    page,
    openEditor,
    newPage,
  }) => {
    const server = await openEditor('/access');
    const tick = page.getByRole('checkbox', { name: `${zoe.name} at Photos` });
    const verdict = button(page, `More for ${zoe.name} at Photos`);
    await expect(tick).not.toBeChecked();
    await verdict.click();
    await expect(page.getByRole('dialog')).toContainText('Photos requires the role family');
    await agree(page, 'Cancel');
    await expect(verdict).toBeFocused();

    const hers = await newPage();
    await hers.goto(authorizeURL(server));
    await signIn(hers, 'zoe', password);
    await expect(hers.getByLabel('Username')).toBeHidden();
    await follow(page, 'Activity');
    await follow(page, 'Refused: Role missing');
    await follow(page, `Give ${zoe.name} a required role (family)`);
    await expect(field(page, 'Roles')).toBeFocused();
    await button(page, 'Add family').click();
    await save(page);

    await follow(page, 'Access');
    await expect(tick).toBeChecked();
    await verdict.click();
    await expect(page.getByRole('dialog')).toContainText(/The token can carry api.read\s*family/);
    await expect(page.getByRole('dialog')).toContainText('Kept from the app user.password');
    await page.keyboard.press('Escape');

    await follow(page, 'Activity');
    const events = page.getByRole('listitem').getByRole('link');
    await field(page, 'Person').selectOption(zoe.name);
    await expect(events).toHaveCount(3);
    await field(page, 'App').selectOption('Photos');
    await expect(events).toHaveCount(2);
    await field(page, 'App').selectOption('Any app');
    await button(page, 'Changes').click();
    await expect(events).toHaveText(['Person changed']);
    await page.reload();
    await expect(events).toHaveText(['Person changed']);
    await events.click();
    await expect(card(page, 'What changed')).toContainText(
      'Before api.read, user.password After api.read, user.password, family',
    );
    await expect(card(page, 'What was recorded')).toContainText(`Done by ${maria.name}`);

    await follow(page, 'Access');
    await page.getByRole('checkbox', { name: `${zoe.name} at Recipe book` }).uncheck();
    await expect(button(page, 'Undo')).toBeVisible();
    expect((await userToken(server, 'zoe')).error).toBe('invalid_grant');
  });

  test('keys are rotated, everyone is signed out, and the chart outlasts a restart', async ({
    page,
    openEditor,
  }) => {
    const server = await openEditor('/menu');
    const tokens = [await sensorToken(server), await userToken(server, 'zoe')];
    const live = () => Promise.all(tokens.map(({ access_token }) => isLive(server, access_token)));
    await userToken(server, 'zoe', 'not her password');
    await page.reload();
    await expect(card(page, 'Live now').getByRole('definition')).toHaveText(['1', '2', '1']);
    await expect(card(page, 'Since the start')).toContainText('Sign-ins 2');
    await expect(card(page, 'Server')).toContainText(`Issuer ${server.url}`);

    await follow(page, 'Signing keys');
    await button(page, 'Rotate now').click();
    await agree(page, 'Rotate keys');
    await expect(page.getByText('Retired')).toHaveCount(2);
    expect(await live()).toEqual([true, true]);

    await follow(page, 'Back');
    await follow(page, 'Sign everyone out');
    await button(page, 'Sign everyone out…').click();
    await expect(page.getByRole('dialog')).toContainText('1 browser session, yours too');
    await expect(page.getByRole('dialog')).toContainText('links made here to get someone back in');
    await expect(page.getByRole('dialog')).toContainText('Apps keep their own cookies');
    await agree(page, 'Sign everyone out');
    await page.waitForURL(/\/login/);
    expect(await live()).toEqual([false, false]);

    await server.restart();
    await signIn(page, 'maria', password);
    await expect(card(page, 'Since the start')).toContainText('Sign-ins 1');
    await expect(card(page, 'The last 30 days')).toContainText('3 sign-ins 1 refusal');
  });
});

test('what a stranger sends stays text', async ({ page, openEditor }) => {
  const server = await openEditor('/menu');
  const markup = '<img/src=x><b>bold</b>{user}';
  await fetch(authorizeURL(server, `https://photos.example/${markup}`));
  await askForToken(server, markup, { grant_type: 'client_credentials' });

  for (const title of ['Redirect URI not registered', 'Unknown client ID']) {
    await follow(page, 'Activity');
    await follow(page, `Refused: ${title}`);
    await expect(heading(page)).toHaveText(title);
    await expect(card(page, 'Why was this refused?')).toContainText(markup);
    await expect(page.getByRole('main').locator('img, b')).toHaveCount(0);
  }
});

test('a row tells which way a switch went, and what was faulty', async ({ page, openEditor }) => {
  const server = await openEditor(`/users/${zoe.id}`);
  for (const disabled of [true, false]) {
    await page.getByRole('switch', { name: 'Disabled' }).setChecked(disabled);
    await save(page);
  }
  await page.goto(`${server.url}/panel/clients/${photos.id}?field=trustedClient`);
  await page.getByRole('switch', { name: 'Trusted' }).check();
  await save(page);
  const faulty = await askForToken(server, 'recipes', { grant_type: 'authorization_code' });

  await follow(page, 'Activity');
  const rows = (title: string) => page.getByRole('listitem').filter({ hasText: title });
  await expect(rows('Person changed')).toContainText([
    `${zoe.name} · Enabled`,
    `${zoe.name} · Disabled`,
  ]);
  await expect(rows('App changed')).toContainText('Photos · Trusted turned on');
  await expect(rows('Faulty request')).toContainText(`Recipe book · ${faulty.error_description}`);
});

test('a device that a site turns away is told all that it needs', async ({ page, openEditor }) => {
  const site = { ...photos, protectedSite: 'https://photos.example', requiredRole: [] };
  const server = await openEditor('/menu', { clients: [site, sensor] });
  const form = { grant_type: 'client_credentials', scope: 'api.write' };
  const token = await askForToken(server, 'sensor', { ...form, resource: site.protectedSite });
  const headers = {
    Authorization: `Bearer ${token.access_token}`,
    'X-Forwarded-Proto': 'https',
    'X-Forwarded-Host': 'photos.example',
    'X-Forwarded-Uri': '/',
  };
  const status = async () => (await fetch(`${server.url}/forward-auth`, { headers })).status;
  expect(await status()).toBe(403);

  await follow(page, 'Activity');
  await follow(page, 'Refused: Token does not open this site');
  await expect(card(page, 'Why was this refused?')).toContainText(
    'no required role takes no device',
  );
  await follow(page, 'Edit the required roles of Photos');
  await field(page, 'Required roles').fill('api.write');
  await save(page);
  expect(await status()).toBe(200);
});
