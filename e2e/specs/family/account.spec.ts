import {
  credentials,
  expect,
  expectGreeted,
  follow,
  heading,
  password,
  phone,
  press,
  psql,
  savePassword,
  signIn,
  signInAtHome,
  signOut,
  test,
} from './household.ts';
import { totp } from './totp.ts';

test.use(phone);

test('an authenticator code is set up, across a reload, and asked for on the way to the app', async ({
  page,
  household,
}) => {
  const { issuer, app } = await household({ client: { trustedClient: true } });
  const code = page.getByLabel('Six-digit code');
  await signInAtHome(page, issuer);
  await follow(page, 'Set up code');
  await page.waitForURL(/note=/);
  const link = await page.getByRole('link', { name: 'Open the app' }).getAttribute('href');
  const key = new URL(link).searchParams.get('secret');
  await page.reload();
  const first = totp(key);
  await code.fill(first);
  await press(page, 'Turn on');
  await signOut(page);

  await page.goto(`${app}/login`);
  await signIn(page, 'oma', password);
  await code.fill(first);
  await press(page, 'Continue');
  await expect(page.getByRole('alert')).toContainText('already used');
  await code.fill(totp(key, 1));
  await press(page, 'Continue');
  await expectGreeted(page, app);
});

test('a guest’s tokens and session die when the visit ends', async ({ page, household }) => {
  const end = Math.floor(Date.now() / 1000) + 1800; // sooner than a token's own hour
  const { latchkey, issuer, app } = await household({
    database: 'postgres',
    user: { expiresAt: new Date(end * 1000).toISOString() },
    client: { trustedClient: true },
  });
  const asApp = async (path, fields) => {
    const form = { client_id: 'garden', client_secret: credentials.clientSecret, ...fields };
    return (await page.request.post(issuer + path, { form })).json();
  };
  const tokens = await asApp('/oauth/token', { grant_type: 'password', username: 'oma', password });
  const introspect = () => asApp('/oauth/introspect', { token: tokens.access_token });
  expect(await introspect()).toMatchObject({ active: true, exp: end });
  await signInAtHome(page, issuer);
  await expect(page.getByText('Your guest account ends in')).toBeVisible();
  await follow(page, 'Garden');
  await expectGreeted(page, app);

  // The end is brought near behind the server's back, so that only its clock can tell it.
  psql(latchkey.env.DATABASE_URL, `UPDATE lk_users SET expires_at = ${Date.now() + 500}`);
  await expect.poll(introspect).toEqual({ active: false });
  await press(page, 'Renew token');
  await expect(page.getByRole('alert')).toHaveText('invalid_grant');
  await page.goto(`${app}/login`);
  await signIn(page, 'oma', password);
  await expect(page.getByRole('alert')).toContainText('has expired');
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('an invitation, sign-in, consent, a password change and sign-out all work', async ({
    page,
    household,
  }) => {
    const { issuer, app, invite } = await household();
    await page.goto(await invite());
    await expect(page.getByRole('button')).toHaveText(['Save password']);
    await savePassword(page, 'a brand new password');
    await follow(page, 'Change password');
    await page.getByLabel('Current password').fill('a brand new password');
    await savePassword(page, 'another new password');
    await signOut(page);

    await page.goto(`${app}/login`);
    await expect(page.getByRole('button')).toHaveText(['Sign in', 'Use another device']);
    await signIn(page, 'oma', 'another new password');
    await press(page, 'Allow');
    await expectGreeted(page, app);

    await page.goto(issuer);
    await press(page, 'Disconnect Garden');
    await follow(page, 'Garden');
    await expect(heading(page)).toHaveText('Continue to Garden?');
  });
});

test('“Not you?” lets another person carry on to the same app', async ({ page, household }) => {
  const { app } = await household({ users: [{ username: 'ben', name: 'Ben', password }] });
  await page.goto(`${app}/login`);
  await signIn(page, 'oma', password);
  await follow(page, 'Not you?');
  await expect(page.getByLabel('Username')).toBeEmpty();
  await signIn(page, 'ben', password);
  await press(page, 'Allow');
  await expectGreeted(page, app, 'Ben');
});
