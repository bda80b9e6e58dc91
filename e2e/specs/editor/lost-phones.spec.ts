import type { Page } from '@playwright/test';
import { virtualAuthenticator, type Latchkey } from '../../support/index.ts';
import {
  agree,
  button,
  card,
  enter,
  expect,
  field,
  heading,
  isLive,
  link,
  maria,
  save,
  screens,
  userToken,
  zoe,
} from './household.ts';
import { dialog, expectPresentable, expectTold, notTold, onlyPhotos, test } from './signed-in.ts';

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
    await expect(page.getByText('Getting back in', { exact: true })).toBeVisible();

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
