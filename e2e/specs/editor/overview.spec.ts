import {
  expectAccessible,
  expectNoSidewaysScroll,
  phone,
  signIn,
  virtualAuthenticator,
} from '../../support/index.ts';
import {
  button,
  card,
  expect,
  field,
  follow,
  link,
  maria,
  password,
  photos,
  recipeBook,
  save,
  screens,
  test,
} from './household.ts';

test.use(screens.phone);

test('a child is refused, asks, and is answered in one tap', async ({
  page,
  openEditor,
  newPage,
}) => {
  const films = {
    ...photos,
    name: 'Films',
    clientId: 'films',
    trustedClient: true,
    requiredRole: [],
  };
  const games = { ...films, id: recipeBook.id, name: 'Games', clientId: 'games' };
  // Three days from now is today in no time zone.
  const inThreeDays = new Date(Date.now() + 3 * 86_400_000);
  const hours = `${inThreeDays.toLocaleDateString('en', { weekday: 'short' })} 15:00-16:00`;
  const apps = { games: { allowed: true, hours } };
  const lena = { name: 'Lena', username: 'lena', password, chosenAppsOnly: true, apps };
  const server = await openEditor('/menu', { users: [maria, lena], clients: [films, games] });

  const hers = await newPage(phone);
  const [redirect_uri] = films.allowedRedirectURI;
  const way = (client_id) =>
    `${server.url}/dialog/authorize?${new URLSearchParams({ response_type: 'code', client_id, redirect_uri })}`;
  async function getsIn(clientId) {
    const answer = await hers.request.get(way(clientId), { maxRedirects: 0 });
    return /[?&]code=/.test(answer.headers().location ?? '');
  }
  async function ask(clientId, words) {
    await hers.goto(way(clientId));
    await button(hers, words).click();
    await expect(hers.getByText('You have asked.')).toBeVisible();
    await page.reload();
  }
  async function answer(request, words) {
    const answers = page.getByRole('group', { name: request });
    await expect(answers).toBeInViewport();
    await button(answers, words).click();
    await expect(answers).toBeHidden();
  }
  await hers.goto(way('films'));
  await signIn(hers, 'lena', password);
  await expect(button(hers, 'Ask for Films')).toBeVisible();
  await page.reload();
  await expect(card(page, 'Getting started')).toBeVisible();
  await expect(card(page, 'Needs attention')).toBeHidden();

  await ask('films', 'Ask for Films');
  await answer('Lena asks for Films', 'No');
  expect(await getsIn('films')).toBe(false);
  await ask('films', 'Ask again');
  await answer('Lena asks for Films', 'For an hour');
  await button(page, 'Undo').click();
  await expect(page.getByText('Undone.')).toBeVisible();
  expect(await getsIn('films')).toBe(false);
  await answer('Lena asks for Films', 'Always');
  expect(await getsIn('films')).toBe(true);

  await ask('games', 'Ask for more time');
  await expect(card(page, 'Needs attention')).toContainText('Games cannot be made to stop');
  await expect(link(page, 'Invite someone')).toBeInViewport();
  await expect(link(page, 'Add an app')).toBeInViewport();
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  await answer('Lena asks for more time at Games', 'For an hour');
  expect(await getsIn('games')).toBe(true);
});

test('a role that nobody has is flagged until it is mended or dismissed', async ({
  page,
  openEditor,
}) => {
  const clients = [photos, recipeBook].map((app) => ({ ...app, requiredRole: ['adults'] }));
  await openEditor('/menu', { clients });
  const notices = card(page, 'Needs attention').getByRole('listitem');
  await expect(notices).toContainText([/adults/, /adults/]);

  await page.getByRole('button', { name: /^Dismiss.*Recipe book/ }).click();
  await expect(notices).toContainText([/Photos/]);
  await expect(notices).toHaveCount(1);
  await page.reload();
  await notices.getByRole('link').click();
  await expect(field(page, 'Required roles')).toBeFocused();
  await field(page, 'Required roles').fill('family');
  await save(page);
  await follow(page, 'Overview');
  await expect(card(page, 'Getting started')).toBeVisible();
  await expect(notices).toHaveCount(0);
});

test('the checklist goes once each step is done or skipped', async ({ page, openEditor }) => {
  const server = await openEditor('/menu', { users: [maria], clients: undefined });
  const checklist = card(page, 'Getting started');
  await expect(checklist).toContainText('0 of 6 done');
  await expect(link(checklist, 'Set up the address')).toBeVisible();
  await checklist.getByRole('button', { name: /^Skip/ }).click();

  await follow(page, 'Choose the app');
  await follow(page, 'Device');
  await field(page, 'Name').fill('Bell');
  await button(page, 'Add app').click();
  await expect(card(page, 'Credentials')).toBeVisible();
  await follow(page, 'Overview');
  await button(checklist, 'Choose a name').click();
  await field(page, 'Household’s name').fill('The Lindqvists');
  await button(page, 'Save').click();
  await expect(link(checklist, 'Make an invitation')).toBeVisible();
  await checklist.getByRole('button', { name: /^Skip/ }).click();

  await virtualAuthenticator(page);
  await link(checklist, 'Add a passkey').click();
  await button(page, 'Add a passkey').click();
  await expect(link(page, 'Manage passkeys')).toBeVisible();
  await page.goto(`${server.url}/panel/menu`);
  await expect(checklist).toContainText('3 of 4 done');

  const [, command] = (await field(checklist, 'Command for a backup').innerText()).split(' ');
  expect((await server.run(command, 'on-the-same-disk.backup')).status).toBe(0);
  await page.reload();
  await expect(checklist).toContainText('3 of 4 done');
  await checklist.getByRole('button', { name: /^Skip.*another disk/ }).click();
  await expect(page.getByText('Nothing needs your attention')).toBeVisible();
  await expect(checklist).toBeHidden();
});
