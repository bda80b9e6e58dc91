import { expectAccessible, expectNoSidewaysScroll } from '../../support/index.ts';
import {
  askForToken,
  button,
  card,
  expect,
  field,
  follow,
  link,
  maria,
  password,
  photos,
  save,
  screens,
  sensor,
  sensorToken,
  test,
  zoe,
} from './household.ts';

test.use(screens.phone);

const lena = { name: 'Lena', username: 'lena', password, chosenAppsOnly: true };

/** Who gets the app whose page is open, by the server's verdicts. */
async function admitted(page, server) {
  const read = async (path) => (await page.request.get(`${server.url}/panel/api${path}`)).json();
  const client = /clients\/([^/?]+)/.exec(page.url())[1];
  const ids = (await read('/users')).map(({ id }) => id).join(' ');
  const { users } = await read(`/access?${new URLSearchParams({ client, users: ids })}`);
  return users
    .filter(({ verdicts }) => verdicts[0].denial === '')
    .map(({ username }) => username)
    .sort();
}

test('an app is found, kept to two people, and its page follows the first sign-in', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/menu', { users: [maria, zoe, lena] });
  await follow(page, 'Add an app');
  const choices = page.getByRole('main').getByRole('listitem').getByRole('link');
  await page.getByRole('searchbox').fill('no such thing');
  await expect(choices.first()).toHaveText('Any other app');
  await page.getByRole('searchbox').fill('PHOTO');
  await expect(choices.first()).toHaveText('Immich');
  await follow(page, 'Immich');
  await field(page, 'Immich’s address').fill('pics.example');
  await field(page, 'Name').fill('Photos');
  await page.getByRole('radio', { name: 'Only the people I tick' }).check();
  await page.getByRole('checkbox', { name: 'Lena' }).check();
  await expectAccessible(page);
  await button(page, 'Add app').click();

  const status = card(page, 'Does it work?');
  await expect(status).toContainText('Waiting for the first sign-in');
  await expect(status).toBeInViewport();
  expect(await admitted(page, server)).toEqual(['lena', 'maria']);
  const credentials = card(page, 'Credentials');
  await expect(field(credentials, 'Client ID')).toHaveText('photos-2');
  const client_secret = await field(credentials, 'Client secret').innerText();

  async function authorize(client_id, redirect_uri) {
    const query = new URLSearchParams({
      response_type: 'code',
      scope: 'openid',
      client_id,
      redirect_uri,
    });
    const answer = await page.request.get(`${server.url}/dialog/authorize?${query}`, {
      maxRedirects: 0,
    });
    return answer.headers().location;
  }
  const redirect_uri = 'https://pics.example/auth/login';
  await authorize('fotos', redirect_uri);
  await expect(status).toContainText('perhaps this app: Unknown client ID');
  await authorize('photos-2', 'http://pics.example/auth/login');
  await expect(status).toContainText('It was refused: Redirect URI not registered');
  await expect(link(status, 'Edit the redirect URIs of Photos')).toBeVisible();
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);

  const code = new URL(await authorize('photos-2', redirect_uri)).searchParams.get('code');
  const grant = { grant_type: 'authorization_code', code, redirect_uri, client_secret };
  const { id_token } = await askForToken(server, 'photos-2', grant);
  const claims = JSON.parse(Buffer.from(id_token.split('.')[1], 'base64url').toString());
  expect(claims.immich_role).toBe('admin');
  await expect(status).toHaveText(`It works. ${maria.name} signed in just now.`);

  await authorize('photos-2', 'https://pics.example/elsewhere');
  await page.reload();
  await expect(status).toContainText('It has worked');
  await expect(status).toContainText('One try since was refused');
});

test('an app for everyone is not a child’s, and a tick that is out of sight is not saved', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/clients/new?kind=tv', { users: [maria, zoe, lena] });
  await field(page, 'Name').fill('TV');
  await page.getByRole('radio', { name: 'Only the people I tick' }).check();
  await page.getByRole('checkbox', { name: zoe.name }).check();
  await page.getByRole('radio', { name: 'Everyone' }).check();
  await expect(page.getByRole('checkbox')).toHaveAccessibleName('Lena');
  await page.getByText('More settings').click();
  await field(page, 'Client ID').fill('photos');
  await field(page, 'Required roles').fill('family');
  await page.getByText('More settings').click();
  await button(page, 'Add app').click();
  await expect(field(page, 'Client ID')).toBeFocused();
  await field(page, 'Client ID').clear();
  await button(page, 'Add app').click();
  await expect(field(page, 'Client ID').and(page.getByRole('status'))).toHaveText('tv');
  expect(await admitted(page, server)).toEqual(['maria']);
});

test('an edit outlasts a change in the list of people, and warns only of those without a tick', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor(`/clients/${photos.id}?field=requiredRole`);
  const notTold = page.getByRole('note', { name: 'Apps that cannot be told' });
  const people = card(page, 'Who gets it');
  await expect(people.getByRole('checkbox')).toHaveCount(2);
  await button(page.locator('[data-field=requiredRole]'), 'Remove family').click();
  await field(page, 'Required roles').fill('user.admin');
  await expect(notTold).toBeVisible();

  await people.getByRole('switch', { name: 'Only the people I tick' }).click();
  await page.getByRole('dialog').getByRole('checkbox', { name: maria.name }).check();
  await page.getByRole('dialog').locator('.primary').click();
  await expect(field(page, 'Only ticked people')).toBeChecked();
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(notTold).toBeHidden();
  await save(page);

  await page.reload();
  await expect(button(page, 'Remove user.admin')).toBeVisible();
  await expect(field(page, 'Only ticked people')).toBeChecked();
  expect(await admitted(page, server)).toEqual(['maria']);
});

test('after a reload one tap makes another secret, but not once it is in use', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/clients/new?kind=device');
  const secret = field(page, 'Client secret');
  const statusWith = async (client_secret) =>
    (await askForToken(server, 'bell', { grant_type: 'client_credentials', client_secret })).status;
  await field(page, 'Name').fill('Bell');
  await button(page, 'Add app').click();
  const lost = await secret.innerText();
  await page.reload();
  await button(page, 'Make a new secret').click();
  expect(await statusWith(await secret.innerText())).toBe(200);
  expect(await statusWith(lost)).toBe(401);
  await page.reload();
  await expect(button(page, 'Replace secret')).toBeVisible();
  await expect(button(page, 'Make a new secret')).toBeHidden();

  await sensorToken(server);
  await page.goto(`${server.url}/panel/clients/${sensor.id}`);
  await button(page, 'Replace secret').click();
  await button(page.getByRole('dialog'), 'Replace secret').click();
  await expect(secret).toBeVisible();
  await page.reload();
  await button(page, 'Make a new secret').click();
  expect((await sensorToken(server, await secret.innerText())).status).toBe(200);
});

test('whatever hands out a localhost issuer warns first', async ({ page, openEditor }) => {
  const server = await openEditor('/menu');
  const warning = page.getByRole('note', { name: 'Latchkey’s own address' });
  const connect = (client) => `/clients/${client.id}/connect`;
  const views = [
    '/clients/recipes/grafana',
    '/clients/new?kind=site',
    connect(photos),
    connect(sensor),
  ];
  for (const view of views) {
    await page.goto(`${server.url}/panel${view}`);
    await expect(warning, view).toContainText(server.url);
    await expect(warning, view).toBeInViewport();
  }

  // The browser still comes by localhost; only the address that is handed out has changed.
  await page.route('**/panel/api/session', async (route) => {
    const session = await (await route.fetch()).json();
    await route.fulfill({
      json: { ...session, site: { ...session.site, issuer: 'https://auth.example' } },
    });
  });
  await page.reload();
  await expect(field(page, 'Command to get a token')).toContainText('https://auth.example');
  await expect(warning).toBeHidden();
});
