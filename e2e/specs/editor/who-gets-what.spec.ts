// What a parent comes to do, on a small phone. Each result is proved by signing in.
import type { Locator, Page } from '@playwright/test';
import {
  expectAccessible,
  expectNoSidewaysScroll,
  signIn,
  virtualAuthenticator,
  type Latchkey,
} from '../../support/index.ts';
import {
  agree,
  askForToken,
  button,
  card,
  clientSecret,
  expect,
  field,
  heading,
  isLive,
  link,
  maria,
  password,
  recipeBook,
  save,
  screens,
  test as base,
  unfold,
  zoe,
} from './household.ts';

const app = (name: string, more = {}) => ({
  name,
  clientId: name.toLowerCase(),
  clientSecret,
  trustedClient: true,
  allowedScope: ['auth.token', 'api.read'],
  allowedRedirectURI: [`https://${name.toLowerCase()}.example/callback`],
  ...more,
});
const person = (name: string) => ({ name, username: name.toLowerCase(), role: zoe.role, password });
const users = [maria, zoe, person('Jonas'), person('Lena'), person('Oskar')];
const clients = [
  app('Documents'),
  app('Photos', { levels: ['Viewer', 'Editor', 'Admin'] }),
  { ...recipeBook, ...app('Recipes') },
];

const test = base.extend({
  /** Counts taps. Typing is free, and a native menu takes two. */
  finger: ({}, use) => {
    const finger = {
      taps: 0,
      async tap(target: Locator) {
        finger.taps += 1;
        await target.tap();
      },
      async choose(menu: Locator, option: string) {
        finger.taps += 2;
        await menu.selectOption(option);
      },
    };
    return use(finger);
  },

  browserOf: ({ newPage }, use) =>
    use(async (server: Latchkey, username: string) => {
      const page = await newPage();
      await page.goto(`${server.url}/login`);
      await signIn(page, username, password);
      await page.waitForURL(`${server.url}/`);
      return page;
    }),
});

test.use({ ...screens.phone, timezoneId: 'Europe/Berlin' });

/** Signs a browser in to an app. Returns its access token and claims, or nothing if it is refused. */
async function signInTo(client_id: string, browser: Page, server: Latchkey) {
  const redirect_uri = `https://${client_id}.example/callback`;
  const query = { response_type: 'code', scope: 'openid profile email', client_id, redirect_uri };
  const url = `${server.url}/dialog/authorize?${new URLSearchParams(query)}`;
  const answer = await browser.request.get(url, { maxRedirects: 0 });
  if (answer.status() === 403) return undefined;
  const code = new URL(answer.headers().location).searchParams.get('code');
  const grant = { grant_type: 'authorization_code', code, redirect_uri };
  const { access_token, id_token } = await askForToken(server, client_id, grant);
  const claims = JSON.parse(Buffer.from(id_token.split('.')[1], 'base64url').toString());
  return { access_token, ...claims };
}

const section = (page: Page, name: string) =>
  link(page.getByRole('navigation', { name: 'Sections' }), name);
const tick = (scope: Page | Locator, name: string) =>
  scope.getByRole('checkbox', { name, exact: true });
const toast = (page: Page) => page.getByRole('status').last();

test('a guest is invited to one app in 5 taps, on a form that fits the screen', async ({
  page,
  openEditor,
  finger,
  newPage,
}) => {
  await page.addInitScript(() => {
    navigator.share = async ({ url }) => sessionStorage.setItem('shared', url);
  });
  // On a Sunday the weekend might end while the test runs.
  await page.clock.setFixedTime('2090-06-09T12:00');
  const server = await openEditor('/menu', { users, clients });
  async function expectOneScreen() {
    await expectNoSidewaysScroll(page);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(
      740,
    );
  }

  await finger.tap(link(page, 'Invite someone').first());
  await expect(tick(page, 'Documents')).toBeChecked();
  await expectOneScreen();
  await field(page, 'Name').fill('Åsa Groß');
  await finger.tap(button(page, 'Guest'));
  await finger.tap(tick(page, 'Photos'));
  await expect(tick(page, 'Photos')).toHaveAccessibleDescription(/May keep them signed in/);
  await expectOneScreen();
  await expectAccessible(page);
  await finger.tap(button(page, 'Invite'));
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeInViewport({ ratio: 1 });
  await expect(button(page, 'Share link')).toBeInViewport({ ratio: 1 });
  await finger.tap(button(page, 'Share link'));
  expect(finger.taps).toBe(5);
  await expect(field(page, 'Expires')).toHaveValue('2090-06-11T23:59');

  const hers = await newPage();
  await virtualAuthenticator(hers);
  await hers.goto(await page.evaluate(() => sessionStorage.getItem('shared')));
  await button(hers, 'Create a passkey').click();
  await hers.waitForURL(`${server.url}/`);
  expect(await signInTo('photos', hers, server)).toMatchObject({ preferred_username: 'asa.gross' });
  expect(await signInTo('documents', hers, server)).toBeUndefined();
  await expect(page.getByRole('switch', { name: 'Only the apps I tick' })).toBeChecked();
});

test('an app is kept to two adults in 6 taps, and they stay signed in', async ({
  page,
  openEditor,
  finger,
  browserOf,
}) => {
  const server = await openEditor('/menu', { users, clients });
  const [jonas, lena] = [await browserOf(server, 'jonas'), await browserOf(server, 'lena')];
  const before = [
    await signInTo('documents', jonas, server),
    await signInTo('documents', lena, server),
  ];

  await finger.tap(section(page, 'Apps'));
  await finger.tap(link(page, 'Documents'));
  await finger.tap(card(page, 'Who gets it').getByRole('switch'));
  await finger.tap(tick(page.getByRole('dialog'), maria.name));
  await finger.tap(tick(page.getByRole('dialog'), 'Jonas'));
  await expectAccessible(page);
  await finger.tap(button(page, 'Only 2 people'));
  await expect(tick(page, 'Lena at Documents')).not.toBeChecked();
  expect(finger.taps).toBe(6);

  expect(await isLive(server, before[0].access_token)).toBe(true);
  expect(await isLive(server, before[1].access_token)).toBe(false);
  expect(await signInTo('documents', page, server)).toBeDefined();
  expect(await signInTo('documents', lena, server)).toBeUndefined();

  await card(page, 'Who gets it').getByRole('switch').tap();
  await expect(tick(page, 'Lena at Documents')).toBeChecked();
  await card(page, 'Who gets it').getByRole('switch').tap();
  await button(page, 'Tick all who have it now').tap();
  await agree(page, 'Only 5 people');
  expect(await signInTo('documents', lena, server)).toBeDefined();
});

test('someone is made an app’s admin in 4 taps, and is called there what they were before', async ({
  page,
  openEditor,
  finger,
  browserOf,
}) => {
  const server = await openEditor('/menu', { users, clients });
  await finger.tap(section(page, 'Apps'));
  await finger.tap(link(page, 'Photos'));
  await finger.choose(field(page, 'Level of Jonas at Photos'), 'Admin');
  await expect(toast(page)).toContainText('Jonas is Admin at Photos');
  expect(finger.taps).toBe(4);
  const jonas = await browserOf(server, 'jonas');
  expect((await signInTo('photos', jonas, server)).groups).toContain('Admin');
  expect((await signInTo('photos', page, server)).groups).not.toContain('Admin');

  await button(page, 'More for Jonas at Photos').tap();
  await page.getByText('What they are called there').tap();
  await field(page.getByRole('dialog'), 'Username').fill('lena');
  await button(page, 'Save').tap();
  await expect(field(page, 'Email')).toHaveAccessibleDescription(/share one account/);
  await field(page.getByRole('dialog'), 'Username').fill('dad');
  await field(page, 'Email').fill('dad@mail.example');
  await button(page, 'Another claim').tap();
  await field(page, 'Claim').fill('quota');
  await field(page, 'Value').fill('50');
  await expectAccessible(page);
  await agree(page, 'Save');
  const claims = { preferred_username: 'dad', email: 'dad@mail.example', quota: 50 };
  expect(await signInTo('photos', jonas, server)).toMatchObject(claims);

  await button(page, 'More for Jonas at Photos').tap();
  await button(page, 'Remove claim quota').tap();
  await agree(page, 'Save');
  expect(await signInTo('photos', jonas, server)).not.toHaveProperty('quota');

  await unfold(page);
  await button(page, 'Remove Viewer').tap();
  await button(page, 'Remove Editor').tap();
  await expect(page.getByText('People you add later will be Admin.')).toBeVisible();
  await button(page, 'Remove Admin').tap();
  await field(page, 'Levels').fill('Owner');
  await field(page, 'Levels').press('Enter');
  await expect(page.getByText('Everyone who is Viewer now will be Owner.')).toBeVisible();
  await button(page, 'Remove Owner').tap();
  await field(page, 'Levels').fill('Admin');
  await field(page, 'Levels').press('Enter');
  await field(page, 'Levels').fill('Viewer');
  await expect(page.getByText('Everyone keeps the level that they have.')).toBeVisible();
  await save(page);
  await expect(field(page, 'Level of Lena at Photos')).toHaveValue('Viewer');
});

test('a tick holds at once and is undone from a toast, which keeps to its place', async ({
  page,
  openEditor,
  browserOf,
}) => {
  const server = await openEditor(`/users/${zoe.id}`, { users: [maria, zoe], clients });
  const hers = await browserOf(server, 'zoe');
  const atPhotos = await signInTo('photos', hers, server);
  const atDocuments = await signInTo('documents', hers, server);
  const notTold = page.getByRole('note', { name: 'Apps that cannot be told' });

  await tick(page, `${zoe.name} at Photos`).tap();
  await expect(notTold).toContainText('Photos is not set up to be told');
  expect(await isLive(server, atPhotos.access_token)).toBe(false);
  expect(await signInTo('photos', hers, server)).toBeUndefined();
  const [title, message] = [await heading(page).boundingBox(), await toast(page).boundingBox()];
  expect(message.y).toBeGreaterThan(title.y + title.height);
  await button(page, 'Undo').tap();
  await expect(tick(page, `${zoe.name} at Photos`)).toBeChecked();
  await expect(notTold).toBeHidden();
  expect(await signInTo('photos', hers, server)).toBeDefined();

  const only = page.getByRole('switch', { name: 'Only the apps I tick' });
  await only.tap();
  await expect(only).toBeChecked();
  expect(await isLive(server, atDocuments.access_token)).toBe(true);

  await tick(page, `${zoe.name} at Recipes`).tap();
  await expect(button(page, 'Undo')).toBeVisible();
  await section(page, 'Activity').tap();
  await expect(heading(page)).toHaveText('Activity');
  expect(await button(page, 'Undo').count()).toBe(0);
  const rows = page.getByRole('listitem');
  await expect(rows.first()).toContainText(`${zoe.name} · Recipes · Unticked`);
  await expect(rows.filter({ hasText: /O’Neill · .*Chrome on \w+/ })).not.toHaveCount(0);
});

test('hours are a preset, controls or text, and hold for one app or all', async ({
  page,
  openEditor,
  browserOf,
}) => {
  const server = await openEditor(`/users/${zoe.id}`, { users: [maria, zoe], clients });
  const dialog = page.getByRole('dialog');
  const week = dialog.getByRole('img', { name: /^The week/ });

  await button(page, 'Set hours').tap();
  await button(page, 'Weekends only').tap();
  await expect(week).toHaveAccessibleName(/Fri closed, Sat 09:00 to 21:00, Sun 09:00 to 21:00$/);
  await expect(dialog.getByRole('note')).toContainText(
    /Photos.* cannot be made to stop at the hour/,
  );
  await expect(dialog).toContainText('By the clock in Europe/Berlin');
  await button(page, 'Change time zone').tap();
  await dialog.getByRole('combobox').selectOption('UTC');

  await button(page, 'Set my own').tap();
  await button(page, 'Sat').tap();
  await field(page, 'From').fill('22:00');
  await field(page, 'To').fill('01:00');
  await expect(week).toHaveAccessibleName(/Mon 00:00 to 01:00, .* Sat closed, Sun 22:00 to 24:00$/);
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);

  await page.getByText('Write them as text').tap();
  await expect(field(page, 'Hours as text')).toHaveValue('Sun 22:00-01:00');
  await field(page, 'Hours as text').fill('Someday 10:00-11:00');
  await button(page, 'Save').tap();
  await expect(field(page, 'Hours as text')).toHaveAccessibleDescription(/is no day/);
  const notToday = new Date(Date.now() + 3 * 86_400_000).toUTCString().slice(0, 3);
  await field(page, 'Hours as text').fill(`${notToday} 10:00-11:00`);
  await expect(field(page, 'From')).toHaveValue('10:00');
  await agree(page, 'Save');
  await page.reload();
  await expect(tick(page, `${zoe.name} at Photos`)).toHaveAccessibleDescription(
    new RegExp(`^Opens ${notToday},? 10:00`),
  );

  await button(page, `More for ${zoe.name} at Documents`).tap();
  await expect(dialog).toContainText('By the clock in UTC');
  await button(page, 'Any time').tap();
  await agree(page, 'Save');
  const hers = await browserOf(server, 'zoe');
  expect(await signInTo('photos', hers, server)).toBeUndefined();
  expect(await signInTo('documents', hers, server)).toBeDefined();

  await button(page, 'Set hours').tap();
  await expect(tick(dialog, 'For Documents too')).toHaveAccessibleDescription(/its own: Any time/);
  await tick(dialog, 'For Documents too').tap();
  await agree(page, 'Save');
  expect(await signInTo('documents', hers, server)).toBeUndefined();
  await button(page, 'Undo').tap();
  await expect(card(page, 'Their hours')).toContainText('Documents: Any time');
  expect(await signInTo('documents', hers, server)).toBeDefined();
});

test('keeping an app to the few who have it starts with them ticked', async ({
  page,
  openEditor,
}) => {
  const adults = { ...maria, role: [...maria.role, 'adults'] };
  await openEditor('/clients', {
    users: [adults, zoe],
    clients: [app('Documents', { requiredRole: ['adults'] })],
  });
  await link(page, 'Documents').tap();
  await card(page, 'Who gets it').getByRole('switch').tap();
  await expect(tick(page.getByRole('dialog'), maria.name)).toBeChecked();
  await expect(button(page, 'Only 1 person')).toBeVisible();
});

test('a toast leaves the button that saves in sight', async ({ page, openEditor }) => {
  await openEditor(`/users/${zoe.id}`, { users: [maria, zoe], clients });
  await field(page, 'Name').fill('Zoe');
  await tick(page, `${zoe.name} at Photos`).tap();
  await expect(button(page, 'Undo')).toBeVisible();
  await field(page, 'Name').evaluate((input) => input.scrollIntoView({ block: 'center' }));
  await expect(button(page, 'Undo all')).toBeInViewport();
  const [message, saves] = [
    await toast(page).boundingBox(),
    await button(page, 'Save changes').boundingBox(),
  ];
  expect(message.y + message.height).toBeLessThan(saves.y);
});
