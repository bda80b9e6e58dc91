import { signIn } from '../../support/index.ts';
import {
  agree,
  askForToken,
  authorizeURL,
  button,
  card,
  expect,
  field,
  heading,
  isLive,
  link,
  onEachScreen,
  password,
  photos,
  save,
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
    await link(page, 'Overview').click();
    await link(page, 'Photos was refused').click();
    await expect(page.getByRole('mark')).toHaveText(['/']);
    await expect(page.getByText('Only the slash at the end differs')).toBeVisible();
    await button(page, 'Add this address').click();
    await expect(page.getByRole('dialog')).toContainText(`${registered}/`);
    await agree(page, 'Add address');
    await expect(page.getByText('This has been mended')).toBeVisible();
    expect(await status(`${registered}/`)).toBe(302);

    await status('https://other.example/auth/login');
    await link(page, 'Activity').click();
    await link(page, 'Refused: Redirect URI not registered').first().click();
    await expect(page.getByRole('mark')).toHaveText(['other', 'photos']);
    await expect(button(page, 'Add this address')).toBeHidden();
    await link(page, 'Edit the redirect URIs of Photos').click();
    await expect(field(page, 'Redirect URIs')).toBeFocused();
  });

  test('a missing role is explained, cured, logged, and seen in the access table', async ({
    page,
    openEditor,
    newPage,
  }) => {
    const server = await openEditor('/access');
    const verdict = page.getByRole('button', { name: `${zoe.name} at Photos` });
    await expect(verdict).toContainText('Refused');
    await verdict.click();
    await expect(page.getByRole('dialog')).toContainText('Photos requires the role family');
    await agree(page, 'Close');
    await expect(verdict).toBeFocused();

    const hers = await newPage();
    await hers.goto(authorizeURL(server));
    await signIn(hers, 'zoe', password);
    await expect(hers.getByLabel('Username')).toBeHidden();
    await link(page, 'Activity').click();
    await link(page, 'Refused: Role missing').click();
    await link(page, `Give ${zoe.name} a required role (family)`).click();
    await expect(field(page, 'Roles')).toBeFocused();
    await button(page, 'Add family').click();
    await save(page);

    await link(page, 'What they can use').click();
    await expect(verdict).toContainText('api.read, family');
    await verdict.click();
    await expect(page.getByRole('dialog')).toContainText('Kept from the app user.password');
    await page.keyboard.press('Escape');

    await link(page, 'Activity').click();
    const events = page.getByRole('listitem').getByRole('link');
    await field(page, 'User').selectOption(zoe.name);
    await expect(events).toHaveCount(3);
    await field(page, 'Client').selectOption('Photos');
    await expect(events).toHaveCount(2);
    await field(page, 'Client').selectOption('Any client');
    await button(page, 'Changes').click();
    await expect(events).toHaveText(['User changed']);
    await page.reload();
    await expect(events).toHaveText(['User changed']);
    await events.click();
    await expect(card(page, 'What changed')).toContainText(
      'Before api.read, user.password After api.read, user.password, family',
    );
    await expect(card(page, 'What was recorded')).toContainText('Done by maria');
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

    await link(page, 'Signing keys').click();
    await button(page, 'Rotate now').click();
    await agree(page, 'Rotate keys');
    await expect(page.getByText('Retired')).toHaveCount(2);
    expect(await live()).toEqual([true, true]);

    await link(page, 'Back').click();
    await link(page, 'Sign everyone out').click();
    await button(page, 'Sign everyone out…').click();
    await expect(page.getByRole('dialog')).toContainText('1 browser session, yours too');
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
    await link(page, 'Activity').click();
    await link(page, `Refused: ${title}`).click();
    await expect(heading(page)).toHaveText(title);
    await expect(card(page, 'Why was this refused?')).toContainText(markup);
    await expect(page.getByRole('main').locator('img, b')).toHaveCount(0);
  }
});
