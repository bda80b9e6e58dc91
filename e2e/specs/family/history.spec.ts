// Back, Reload and a double tap repeat nothing, and the next person inherits nothing.
import { doubleTap } from '../../support/index.ts';
import {
  button,
  expect,
  expectGreeted,
  follow,
  heading,
  password,
  phone,
  press,
  savePassword,
  signIn,
  signInAtHome,
  signOut,
  test,
} from './household.ts';
import { totp } from './totp.ts';

test.use(phone);

/** Goes back through the tab's whole history, reloads each page, and returns the forms that this sent. */
async function formsSentByHistory(page, check = async () => {}) {
  const sent = [];
  page.on('request', (request) => {
    if (request.isNavigationRequest() && request.method() === 'POST') sent.push(request.url());
  });
  while (page.url() !== 'about:blank') {
    await page.reload();
    await check();
    await page.goBack();
  }
  return sent;
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled });

    test('after signing out, the history holds no password and no code page', async ({
      page,
      newPage,
      household,
    }) => {
      const { issuer } = await household();
      const other = await newPage();
      await signInAtHome(other, issuer);
      await other.goto(`${issuer}/account/authenticator`);
      const key = await other.locator('#key').innerText();
      await other.locator('#code').fill(totp(key));
      await press(other, 'Turn on');
      await expectGreeted(other, issuer);

      const code = page.locator('#code');
      await page.goto(issuer);
      await signIn(page, 'oma', 'a typo');
      await expect(page.getByRole('alert')).toContainText('username or password is wrong');
      await signIn(page, 'oma', password);
      await code.fill('0');
      await press(page, 'Continue');
      await expect(page.getByRole('alert')).toBeVisible();
      await page.reload();
      await code.fill(totp(key, 1));
      await press(page, 'Continue');
      await expectGreeted(page, issuer);
      await signOut(page);
      expect(await formsSentByHistory(page, () => expect(code).toHaveCount(0))).toEqual([]);
    });

    test('a very long address that opens a phone app leaves no password in the history', async ({
      page,
      household,
    }) => {
      const redirect_uri = 'com.example.garden:/callback';
      const client = { trustedClient: true, allowedRedirectURI: [redirect_uri] };
      const { issuer } = await household({ client });
      const query = { response_type: 'code', client_id: 'garden', redirect_uri };
      const next = `/dialog/authorize?${new URLSearchParams(query)}&padding=${'a'.repeat(3400)}`;
      await page.goto(`${issuer}/login?${new URLSearchParams({ next })}`);
      const opened = page.waitForEvent('requestfailed', (sent) => sent.url().startsWith('com.'));
      await signIn(page, 'oma', password);
      await opened;
      await page.goto(`${issuer}/logout`);
      await button(page, 'Sign out').press('Enter');
      await expect(heading(page)).toHaveText('You are signed out');
      expect(await formsSentByHistory(page)).toEqual([]);
    });

    test('an invitation, a password change and an app password are not sent again', async ({
      page,
      household,
    }) => {
      const notes = { clientId: 'notes', protectedSite: 'https://notes.example' };
      const { issuer, invite } = await household({
        clients: [{ ...notes, allowedScope: ['auth.token'] }],
      });
      await page.goto(await invite());
      if (javaScriptEnabled) await page.getByText('Choose a password').click();
      await savePassword(page, password, 'something else');
      await expect(page.locator('.field-problem')).toBeVisible();
      await savePassword(page, password);
      await expectGreeted(page, issuer);

      await page.goto(`${issuer}/changepassword`);
      await page.getByLabel('Current password').fill('a typo');
      await savePassword(page, 'a brand new password');
      await expect(page.locator('.field-problem')).toBeVisible();

      await page.goto(`${issuer}/account/app-passwords`);
      await page.getByLabel('Name', { exact: true }).fill('Phone');
      await page.locator('form .primary').click();
      const shown = page.locator('#app-password');
      await expect(shown).toBeVisible();
      expect(await formsSentByHistory(page, () => expect(shown).toHaveCount(0))).toEqual([]);
    });
  });
}

test('a double tap on “Sign out” signs one device out', async ({ page, newPage, household }) => {
  const { issuer } = await household();
  for (let n = 0; n < 3; n++) await signInAtHome(await newPage(), issuer);
  await signInAtHome(page, issuer);
  const others = page.locator('[action="/account/sessions/end"] button');
  // With animations stopped, a page's first moment lasts however slow the machine is.
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Animation.enable');
  await cdp.send('Animation.setPlaybackRate', { playbackRate: 0 });
  await doubleTap(others.first());
  await expect(page.getByRole('status')).toContainText('signed out');
  await expect(others).toHaveCount(2);

  const sent = [];
  page.on('request', (request) => request.method() === 'POST' && sent.push(request.url()));
  await others.first().click({ force: true });
  await cdp.send('Animation.setPlaybackRate', { playbackRate: 1 });
  expect(sent, 'a tap right on the next row').toEqual([]);
  await others.first().click();
  await expect(others).toHaveCount(1);
  expect(sent).toHaveLength(1);
});

test('“Stay signed in” is not ticked for the next person', async ({ page, household }) => {
  const { issuer, app } = await household({ users: [{ username: 'opa', password }] });
  const remember = page.getByLabel('Stay signed in');
  await page.goto(`${app}/login`);
  await remember.check();
  await signIn(page, 'oma', password);
  await expect(button(page, 'Allow')).toBeVisible();
  await follow(page, 'Not you?');
  await expect(heading(page)).toHaveText('Sign in');
  await expect(remember).not.toBeChecked();

  await page.goto(`${issuer}/login?again=1&next=/changepassword`);
  await expect(remember).toBeChecked();
  await page.getByLabel('Username').fill('opa');
  await expect(remember).not.toBeChecked();
});
