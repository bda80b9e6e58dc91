// Walks through every page and state on a small phone, with the longest names that the rules allow.
import {
  button,
  credentials,
  expect,
  expectAccessible,
  expectNoSidewaysScroll,
  follow,
  heading,
  password,
  phone,
  press,
  savePassword,
  signIn,
  test,
  virtualAuthenticator,
  withoutAutofill,
} from './household.ts';
import { totp } from './totp.ts';

test.use(phone);

const long = (letter, length = 64) => letter.repeat(length);
const user = { name: long('W'), username: long('w', 40) };
const client = { name: long('M') };
const admin = { name: long('A'), username: 'owner', role: ['user.admin'] };

/** Waits for the page that says these words, and holds it to what a phone needs. */
async function check(page, words) {
  await expect(page.getByRole('main').getByText(words).first()).toBeVisible();
  await page.waitForLoadState();
  await expect(heading(page)).toHaveCount(1);
  await expectNoSidewaysScroll(page);
  const faults = await page.evaluate(() =>
    [...document.querySelectorAll('a, button, input, summary')]
      .filter((control) => control.checkVisibility())
      .flatMap((control) => {
        const { width, height } = (control.closest('label') ?? control).getBoundingClientRect();
        // An iPhone zooms in on a field whose text is below 16 px.
        const typed = control.matches('input:not([type=checkbox])');
        const zooms = typed && parseFloat(getComputedStyle(control).fontSize) < 16;
        return Math.min(width, height) < 44 || zooms ? [control.outerHTML] : [];
      }),
  );
  expect(faults, `controls too small at ${page.url()}`).toEqual([]);
  await expectAccessible(page);
}

test('set-up and the error pages suit a phone', async ({ page, household }) => {
  const { latchkey, issuer } = await household();
  await page.goto(await latchkey.setupLink());
  await page.getByLabel('Your name').fill(user.name);
  await page.getByLabel('Username').fill('not allowed');
  for (const field of await page.getByLabel('New password').all()) await field.fill('short');
  await press(page, 'Create admin account');
  await check(page, 'Use at least 8 characters');
  await page.goto(`${issuer}/nowhere`);
  await check(page, 'There is nothing here');
  await page.goto(`${issuer}/dialog/authorize?client_id=${long('x', 40)}`);
  await check(page, 'This app can’t sign you in');
  await page.goto(`${issuer}/invite?token=cut`);
  await check(page, 'This link is not complete');
});

test('signing in to an app or a device suits a phone', async ({ page, household }) => {
  const money = { ...credentials, ...client, clientId: 'money', requiredRole: ['adult'] };
  const { issuer, app } = await household({
    user,
    client,
    users: [{ ...admin, password }],
    clients: [
      { ...money, allowedScope: ['auth.token'], allowedRedirectURI: ['https://money.example/'] },
    ],
  });
  const scope = 'openid profile email groups offline_access api.read';
  await page.goto(`${app}/login`);
  await check(page, 'to continue to');
  await signIn(page, user.username, 'a typo');
  await check(page, 'username or password is wrong');
  await signIn(page, user.username, password);
  await check(page, 'would like to');
  await page.goto(
    `${issuer}/dialog/authorize?response_type=code&client_id=money&redirect_uri=https://money.example/`,
  );
  await check(page, 'to let you in');
  await press(page, `Ask for ${client.name}`);
  await check(page, 'You have asked');

  const form = { client_id: 'garden', client_secret: credentials.clientSecret, scope };
  const device = await (await page.request.post(`${issuer}/oauth/device`, { form })).json();
  await page.goto(`${issuer}/device?user_code=WRONG`);
  await check(page, 'No device is waiting');
  await page.getByLabel('Code').fill(device.user_code);
  await press(page, 'Continue');
  await check(page, 'in front of you');
  await press(page, 'Allow');
  await check(page, 'You can close this page');
  await page.goto(`${issuer}/logout`);
  await check(page, 'Sign out?');
});

test('an app that is closed for now suits a phone', async ({ page, household }) => {
  const inThreeDays = new Date(Date.now() + 3 * 86_400_000);
  const day = inThreeDays.toLocaleDateString('en', { weekday: 'long' });
  const { issuer, app } = await household({
    user: { apps: { garden: { hours: `${day} 15:00-20:00` } } },
    users: [{ ...admin, name: 'Maria', password }],
  });
  await page.goto(`${app}/login`);
  await signIn(page, 'oma', password);
  await check(page, `It opens again on ${day} at 15:00`);
  await page.goto(issuer);
  await check(page, `Opens on ${day} at 15:00`);
  await press(page, 'Ask for more time at Garden');
  await check(page, 'You have asked Maria for more time');
});

test('an invitation and one’s own pages suit a phone', async ({ page, newPage, household }) => {
  const tiles = ['Photos', 'Recipes', 'Calendar', 'Films', 'Music', 'Notes', 'Wiki', 'Lights'];
  const { issuer, app, invite } = await household({
    user: { ...user, expiresAt: new Date(Date.now() + 7 * 86_400_000).toISOString() },
    client: { ...client, trustedClient: true },
    clients: tiles.map((name) => ({
      clientId: name,
      allowedScope: ['auth.token'],
      homeURL: 'https://app.example',
    })),
  });
  await withoutAutofill(page);
  await virtualAuthenticator(page);
  await page.goto(await invite());
  await check(page, 'The easy way');
  await page.getByText('Choose a password').click();
  await savePassword(page, password, 'another password');
  await check(page, 'not the same');
  await savePassword(page, password);

  await follow(page, 'Add passkeys');
  await press(page, 'Add a passkey');
  await follow(page, 'Manage passkeys');
  await page.getByText('Added just now').click();
  await page.getByLabel('Name').fill(long('K'));
  await press(page, 'Rename');
  await follow(page, 'Manage passkeys');
  await page.getByText('Added just now').click();
  await check(page, 'Remove this passkey');

  await page.goto(`${issuer}/changepassword`);
  await page.getByText('Do without a password').click();
  await check(page, 'Remove my password');

  await page.goto(`${issuer}/account/authenticator`);
  await check(page, 'Type the code that it shows');
  const key = await page.locator('#key').innerText();
  const laptop = await newPage(phone);
  await laptop.goto(`${app}/login`);
  await signIn(laptop, user.username, password);
  await expect(button(laptop, 'Renew token')).toBeVisible();
  await page.getByLabel('Six-digit code').fill(totp(key));
  await press(page, 'Turn on');
  await check(page, 'Apps that know you');

  await page.goto(`${issuer}/login?again=1`);
  await signIn(page, user.username, password);
  await check(page, 'Enter your code');
});
