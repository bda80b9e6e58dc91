import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Locator, Page } from '@playwright/test';
import {
  expectAccessible,
  expectNoSidewaysScroll,
  freePort,
  signIn,
  virtualAuthenticator,
  type Latchkey,
} from '../../support/index.ts';
import {
  agree,
  askForToken,
  button,
  card,
  enter,
  expect,
  field,
  heading,
  isLive,
  link,
  maria,
  password,
  photos,
  recipeBook,
  save,
  screens,
  sensor,
  test as base,
  unfold,
  userToken,
  zoe,
} from './household.ts';

const wiki = { ...recipeBook, name: 'Wiki' };
const markup = '<b><img src=x>down';
const firefox = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

const test = base.extend({
  /** An app's server. It answers logout tokens with `status`, and keeps the claims of those it takes. */
  app: async ({}, use) => {
    const port = await freePort();
    const app = { url: `http://127.0.0.1:${port}`, status: 200, taken: [] };
    const server = createServer(async (request, response) => {
      if (request.method !== 'POST') return response.end('The app');
      const token = new URLSearchParams(await text(request)).get('logout_token');
      const claims = JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString());
      if (app.status === 200) app.taken.push(claims);
      response.writeHead(app.status).end(JSON.stringify({ error_description: markup }));
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    await use(app);
    server.close().closeAllConnections();
  },

  /** Opens a view while Zoë's browser is signed in to Wiki, which is told, and Photos, which is not. */
  household: ({ app, openEditor, newPage, page }, use) =>
    use(async (view: string) => {
      const signsIn = { trustedClient: true, allowedRedirectURI: [`${app.url}/callback`] };
      const server = await openEditor('/menu', {
        users: [maria, { ...zoe, role: [...zoe.role, 'family'] }],
        clients: [
          { ...wiki, ...signsIn, backchannelLogoutURI: `${app.url}/logout` },
          { ...photos, ...signsIn },
          sensor,
        ],
      });
      const hers = await newPage({ userAgent: firefox });
      await signInAtHome(hers, server, 'zoe');
      const atWiki = await signInToApp(hers, server, wiki.clientId, app.url);
      await signInToApp(hers, server, photos.clientId, app.url);
      await page.goto(`${server.url}/panel${view}`);
      return { server, hers, atWiki };
    }),
});

async function signInAtHome(page: Page, server: Latchkey, username: string) {
  await page.goto(`${server.url}/login`);
  await signIn(page, username, password);
  await page.waitForURL(`${server.url}/`);
}

/** Returns the access token and the claims of the ID token. */
async function signInToApp(page: Page, server: Latchkey, client_id: string, url: string) {
  const redirect_uri = `${url}/callback`;
  const query = { response_type: 'code', scope: 'openid', client_id, redirect_uri };
  await page.goto(`${server.url}/dialog/authorize?${new URLSearchParams(query)}`);
  const code = new URL(page.url()).searchParams.get('code');
  const grant = { grant_type: 'authorization_code', code, redirect_uri };
  const { access_token, id_token } = await askForToken(server, client_id, grant);
  return {
    access_token,
    ...JSON.parse(Buffer.from(id_token.split('.')[1], 'base64url').toString()),
  };
}

async function addPasskey(page: Page, server: Latchkey) {
  await virtualAuthenticator(page);
  await page.goto(server.url);
  await link(page, 'Add passkeys').click();
  await button(page, 'Add a passkey').click();
  await expect(link(page, 'Manage passkeys')).toBeVisible();
}

/** The virtual authenticator answers the login page's autofill by itself. */
async function expectPasskeyRefused(page: Page, server: Latchkey) {
  await page.goto(server.url, { waitUntil: 'commit' });
  await expect(page.getByRole('alert')).toContainText('That passkey did not work');
}

const expectTold = (app, { sub, aud }) =>
  expect.poll(() => app.taken).toContainEqual(expect.objectContaining({ sub, aud }));

async function expectPresentable(page: Page) {
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
}

const dialog = (page: Page) => page.getByRole('dialog');
const notTold = (scope: Page | Locator) =>
  scope.getByRole('note', { name: 'Apps that cannot be told' }).getByRole('listitem');
const onlyPhotos = [/^Photos is not set up to be told/];

test.describe('on a phone', () => {
  test.use(screens.phone);

  test('a passkey is removed, which signs her out and leaves her password', async ({
    page,
    household,
    app,
  }) => {
    const { server, hers, atWiki } = await household('/users');
    await addPasskey(hers, server);
    await link(hers, 'Manage passkeys').click();
    await hers.getByText('Added just now').click();
    await hers.getByLabel('Name').fill('The <b>red</b> phone');
    await button(hers, 'Rename').click();
    await expect(hers.getByText('The <b>red</b> phone')).toBeVisible();

    await link(page, zoe.name).click();
    await expect(card(page, 'Passkeys')).toContainText('Added just now');
    await expectPresentable(page);
    await button(page, 'Remove passkey The <b>red</b> phone').click();
    await expect(notTold(dialog(page))).toHaveText(onlyPhotos);
    await agree(page, 'Remove passkey');
    await expect(card(page, 'Passkeys')).toBeHidden();

    await expectPasskeyRefused(hers, server);
    await expectTold(app, atWiki);
    expect((await userToken(server, 'zoe')).status).toBe(200);
  });

  test('a lost phone is locked out at once, the apps are told, and the new link lets her in', async ({
    page,
    household,
    app,
    newPage,
  }) => {
    const { server, hers: lost, atWiki } = await household(`/users/${zoe.id}`);
    await addPasskey(lost, server);

    await button(page, 'Make a recovery link').click();
    const earlier = await field(page, 'One-time link').innerText();
    await expect(notTold(card(page, 'How they sign in'))).toHaveText(onlyPhotos);
    expect(await isLive(server, atWiki.access_token)).toBe(true);

    await button(page, 'Lost phone').click();
    await expect(dialog(page)).toContainText('1 passkey');
    await expect(notTold(dialog(page))).toHaveText(onlyPhotos);
    await expectPresentable(page);
    await agree(page, 'Lock it out');
    await expect(card(page, 'How they sign in')).toBeFocused();
    await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeInViewport();
    await expect(card(page, 'Passkeys')).toBeHidden();

    expect(await isLive(server, atWiki.access_token)).toBe(false);
    expect((await userToken(server, 'zoe')).error).toBe('invalid_grant');
    await expectPasskeyRefused(lost, server);
    await expectTold(app, atWiki);

    const newPhone = await newPage();
    await virtualAuthenticator(newPhone);
    await newPhone.goto(earlier);
    await expect(heading(newPhone)).toHaveText('This link no longer works');
    await newPhone.goto(await field(page, 'One-time link').innerText());
    await button(newPhone, 'Create a passkey').click();
    await newPhone.waitForURL(`${server.url}/`);
    await expect(heading(newPhone)).toHaveText(`Hello, ${zoe.name}`);
  });

  test('a delivery that fails shows its cause, and arrives when it is tried again', async ({
    page,
    household,
    app,
  }) => {
    const { server, atWiki } = await household(`/users/${zoe.id}`);
    app.status = 503;
    await button(page, 'Sign out everywhere').click();
    await agree(page, 'Sign out everywhere');

    const row = (name: string) =>
      field(page, 'All apps').getByRole('listitem').filter({ hasText: name });
    await expect(async () => {
      await page.goto(`${server.url}/panel/clients`);
      await expect(row('Wiki')).toContainText('Failing', { timeout: 1000 });
    }).toPass();
    await expect(row('Photos').getByText('No', { exact: true })).toBeVisible();
    await expect(row('Garden sensor')).toContainText('Not needed');

    await page.goto(`${server.url}/panel/sign-out-everyone`);
    await expect(notTold(page)).toHaveText([...onlyPhotos, /^Wiki is not getting its messages/]);
    await page.getByRole('link', { name: /^See why.*Wiki/ }).click();
    const told = card(page, 'When someone is shut out');
    await expect(told.getByText(`503 Service Unavailable: ${markup}`)).toBeInViewport();
    await expect(page.locator('img[src=x], b')).toHaveCount(0);
    await expect(link(page, 'Not getting its messages')).toBeVisible();
    await expectPresentable(page);

    app.status = 200;
    const retry = page.waitForResponse(`**/clients/${wiki.id}/logouts`);
    await button(told, 'Try again').click();
    expect((await retry).status()).toBe(200);
    await expect(told).toContainText('It last took a message just now');
    await expectTold(app, atWiki);
    await link(page, 'Apps').click();
    await expect(row('Wiki').getByText('Yes', { exact: true })).toBeVisible();
  });
});

test('each way to shut someone out names the app that cannot be told', async ({
  page,
  household,
}) => {
  const { server } = await household(`/users/${zoe.id}`);
  await expect(heading(page)).toHaveText(zoe.name);
  await expect(notTold(page)).toHaveCount(0);
  async function expectQuestionNamesPhotos(action: string) {
    await button(page, action).click();
    await expect(notTold(dialog(page)), action).toHaveText(onlyPhotos);
    await agree(page, 'Cancel');
  }
  for (const action of [
    'Set a password',
    'End Firefox on Linux',
    'End Photos',
    'Sign out everywhere',
    'Delete person',
  ]) {
    await expectQuestionNamesPhotos(action);
  }

  const disabled = page.getByRole('switch', { name: 'Disabled' });
  async function expectEditNamesPhotos(edit: Locator, undo = edit) {
    await edit.click();
    await expect(notTold(page)).toHaveText(onlyPhotos);
    await undo.click();
    await expect(notTold(page)).toHaveCount(0);
  }
  await expectEditNamesPhotos(disabled);
  await expectEditNamesPhotos(button(page, 'For a week'), button(page, 'Never'));
  await unfold(page);
  await button(page, 'Remove api.read').click();
  await expect(notTold(page)).toHaveCount(0);
  await button(page, 'Remove family').click();
  await save(page);
  await expect(notTold(page)).toHaveText(onlyPhotos);

  await page.goto(`${server.url}/panel/clients/${photos.id}`);
  await expectEditNamesPhotos(disabled);
  await page.getByText('More settings').click();
  await expectEditNamesPhotos(
    button(page, 'Remove auth.token'),
    page.getByRole('button', { name: /^Add auth.token/ }),
  );
  await expectEditNamesPhotos(page.getByRole('switch', { name: 'Public' }));
  await button(page, 'Replace secret').click();
  await expectEditNamesPhotos(page.getByRole('switch', { name: 'End its tokens too' }));
  await agree(page, 'Cancel');
  await expectQuestionNamesPhotos('Delete app');
  await button(page.locator('[data-field=requiredRole]'), 'Remove family').click();
  await expect(notTold(page)).toHaveCount(0);
  await field(page, 'Required roles').fill('adults');
  await expect(notTold(page)).toHaveText(onlyPhotos);
  await save(page);

  await page.goto(`${server.url}/panel/sign-out-everyone`);
  await expectQuestionNamesPhotos('Sign everyone out…');

  await page.goto(`${server.url}/panel/users/new`);
  await button(page, 'Guest').click();
  for (const name of ['Wiki', 'Photos']) await page.getByRole('checkbox', { name }).check();
  await expect(
    page.getByRole('listitem').filter({ hasText: 'May keep them signed in' }),
  ).toHaveText([/Photos/]);
});

test('losing a role warns of no app that is ticked', async ({ page, household }) => {
  await household(`/users/${zoe.id}?field=role`);
  await button(page, 'Remove family').click();
  await expect(notTold(page)).toHaveText(onlyPhotos);
  await page.getByRole('switch', { name: 'Only the apps I tick' }).click();
  await expect(notTold(page)).toHaveCount(0);
  await save(page);
  await expect(page.getByRole('checkbox', { name: `${zoe.name} at Photos` })).toBeChecked();
});

test('the warning leads to the cure, after which the app is told', async ({
  page,
  household,
  app,
}) => {
  const { server, atWiki } = await household(`/users/${zoe.id}`);
  await button(page, 'End Firefox on Linux').click();
  await dialog(page)
    .getByRole('link', { name: /^Set it up.*Photos/ })
    .click();
  const address = field(page, 'Back-channel logout URI');
  await expect(address).toBeFocused();
  await expect(dialog(page)).toBeHidden();
  const told = card(page, 'When someone is shut out');
  await expect(told).toContainText('Photos is not told');

  await address.fill('ftp://photos.example/logout');
  await button(page, 'Save changes').click();
  await expect(address).toHaveAttribute('aria-invalid', 'true');
  await address.fill(`${app.url}/logout`);
  await save(page);
  await expect(told).toContainText('Photos is told');

  await page.goto(`${server.url}/panel/users/${zoe.id}`);
  await button(page, 'End Firefox on Linux').click();
  await expect(page.getByText('Firefox on Linux is signed out')).toBeVisible();
  await expect
    .poll(() => app.taken.flatMap(({ aud }) => aud).sort())
    .toEqual([photos.clientId, wiki.clientId]);
  expect(app.taken).toContainEqual(expect.objectContaining({ sid: atWiki.sid }));
});

test('a lost phone of someone who is disabled ends their password, and makes no link', async ({
  page,
  openEditor,
}) => {
  const users = [maria, { ...zoe, loginDisabled: true }];
  await openEditor(`/users/${zoe.id}`, { users });
  await button(page, 'Lost phone').click();
  await expect(dialog(page)).toContainText('then make a link');
  await agree(page, 'Lock it out');
  await expect(card(page, 'How they sign in')).toContainText('They have no password');
  await expect(field(page, 'One-time link')).toBeHidden();
});

test('an admin who lost their own phone stays in the editor, and a copy of the cookie does not', async ({
  page,
  openEditor,
  newPage,
}) => {
  const server = await openEditor(`/users/${maria.id}`);
  const copy = await newPage({ storageState: await page.context().storageState() });
  await button(page, 'Lost phone').click();
  await expect(dialog(page)).toContainText('your only way back in');
  await agree(page, 'Lock it out');
  await expect(field(page, 'One-time link')).toBeVisible();
  await field(page, 'Name').fill('Maria L');
  await save(page);
  await expect(heading(page)).toHaveText('Maria L');
  expect((await copy.request.get(`${server.url}/secure`)).status()).toBe(401);
});

test('the last admin’s only passkey cannot be removed', async ({ page, openEditor }) => {
  const server = await openEditor('/menu');
  await virtualAuthenticator(page);
  const { stdout } = await server.run('recover', 'maria');
  await page.goto(/\S+\/invite\?token=\S+/.exec(stdout)[0]);
  await button(page, 'Create a passkey').click();
  await page.waitForURL(`${server.url}/`);

  await page.goto(`${server.url}/panel/users/${maria.id}`);
  await card(page, 'Passkeys').getByRole('button').click();
  await expect(dialog(page)).toContainText('no other way in');
  await button(dialog(page), 'Remove passkey').click();
  await expect(dialog(page).getByRole('alert')).toContainText('last working admin');
});

test('a passkey from before the issuer moved is marked, and is no way in', async ({
  page,
  openEditor,
  newPage,
}) => {
  const server = await openEditor('/menu');
  await addPasskey(page, server);
  await page.close();
  const url = `http://moved.localhost:${server.port}`;
  await server.restart({ SITE_AUTH_URL: url });

  const moved = await newPage();
  await enter(moved, { ...server, url }, `/users/${maria.id}`);
  await expect(card(moved, 'Passkeys')).toContainText('Does not work at the address');
  await expect(card(moved, 'How they sign in')).toContainText('With a password.');
});
