// What browsers and phone keyboards do to a sign-in. The app is on another host, so each
// arrival there also shows that no form-action policy has stopped the redirect.
import {
  button,
  expect,
  expectGreeted,
  heading,
  password,
  phone,
  press,
  savePassword,
  signIn,
  test,
} from './household.ts';

test.use(phone);

const trusted = { client: { trustedClient: true } };

test('a sign-in pop-up keeps its opener', async ({ page, household }) => {
  const { app } = await household();
  await page.goto(app);
  const [popup] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void window.open('/login', 'sign-in', 'popup')),
  ]);
  await signIn(popup, 'oma', password);
  await press(popup, 'Allow');
  await expectGreeted(popup, app);
  expect(await popup.evaluate(() => window.opener?.location.origin)).toBe(app);
});

test('two tabs that each began a sign-in both finish', async ({ page, context, household }) => {
  const { app } = await household();
  const tabs = [page, await context.newPage()];
  for (const tab of tabs) await tab.goto(`${app}/login`);
  for (const tab of tabs) {
    await signIn(tab, 'oma', password);
    await expect(button(tab, 'Allow')).toBeVisible();
  }
  for (const tab of tabs) {
    await press(tab, 'Allow');
    await expectGreeted(tab, app);
  }
});

for (const javaScriptEnabled of [true, false]) {
  test(`double clicks and Back end in the app, with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, async ({
    newPage,
    household,
  }) => {
    const { app } = await household();
    const page = await newPage({ ...phone, javaScriptEnabled });
    await page.goto(`${app}/login`);
    await page.getByLabel('Username').fill('oma');
    await page.getByLabel('Password', { exact: true }).fill(password);
    await button(page, 'Sign in').dblclick();
    await button(page, 'Allow').dblclick();
    await expectGreeted(page, app);
    await page.goBack();
    await expectGreeted(page, app);
  });
}

test('a double tap does not waste an invitation', async ({ page, household }) => {
  const { issuer, invite } = await household();
  await page.goto(await invite());
  await page.getByText('Choose a password').click();
  for (const field of await page.getByLabel('New password').all()) await field.fill(password);
  const posts = [];
  page.on('request', (request) => request.method() === 'POST' && posts.push(request));
  await button(page, 'Save password').evaluate((save) => {
    save.click();
    setTimeout(() => save.click(), 10);
  });
  await expectGreeted(page, issuer);
  expect(posts).toHaveLength(1);
});

test('Reload and Back after a typo send no form again, and keep the app', async ({
  page,
  household,
}) => {
  const { app } = await household(trusted);
  const typo = async () => {
    await signIn(page, 'oma', 'a typo');
    await expect(page.getByRole('alert')).toContainText('username or password is wrong');
    await page.waitForURL(/next=/);
  };
  await page.goto(`${app}/login`);
  await typo();
  expect((await page.reload()).request().method()).toBe('GET');
  await expect(page.getByText('to continue to Garden')).toBeVisible();

  await typo();
  await expect(page.getByLabel('Username')).toHaveValue('oma');
  await signIn(page, 'oma', password);
  await expectGreeted(page, app);
  await page.goBack();
  await expectGreeted(page, app);
});

test('a form whose cookie is gone renews itself for the same app', async ({
  page,
  context,
  household,
}) => {
  const { app } = await household(trusted);
  await page.goto(`${app}/login`);
  await context.clearCookies({ domain: 'localhost' });
  await signIn(page, 'oma', password);
  await expect(page.getByRole('alert')).toContainText('Please try once more');
  await signIn(page, 'oma', password);
  await expectGreeted(page, app);
});

test('a consent page that has outlived its session leads through sign-in and back', async ({
  page,
  context,
  household,
}) => {
  const { app } = await household();
  await page.goto(`${app}/login`);
  await signIn(page, 'oma', password);
  await expect(heading(page)).toHaveText('Continue to Garden?');
  await context.clearCookies({ name: 'latchkey_session' });
  await press(page, 'Allow');
  await signIn(page, 'oma', password);
  await press(page, 'Allow');
  await expectGreeted(page, app);
});

test('30 KB of other apps’ cookies do no harm, and ours are not Secure on http', async ({
  page,
  context,
  household,
}) => {
  const { issuer, app } = await household(trusted);
  await context.addCookies(
    [...'abcdefghij'].map((name) => ({ name, value: name.repeat(3000), url: issuer })),
  );
  await page.goto(`${app}/login`);
  await signIn(page, 'oma', password);
  await expectGreeted(page, app);
  expect(await context.cookies(issuer)).toContainEqual(
    expect.objectContaining({ name: 'latchkey_session', secure: false, httpOnly: true }),
  );
});

test('what a phone keyboard makes of a name and an accent signs in', async ({
  page,
  context,
  household,
}) => {
  const { issuer, invite } = await household();
  await page.goto(await invite());
  await page.getByText('Choose a password').click();
  await savePassword(page, 'Bärenhöhle'.normalize('NFC'));
  await expectGreeted(page, issuer);
  await context.clearCookies();
  await page.goto(issuer);
  await signIn(page, 'Oma ', 'Bärenhöhle'.normalize('NFD'));
  await expectGreeted(page, issuer);
});

test('the login fields suit a phone and a password manager', async ({ page, household }) => {
  await page.goto((await household()).issuer);
  const [username, secret] = ['Username', 'Password'].map((label) =>
    page.getByLabel(label, { exact: true }),
  );
  await expect(username).toHaveAttribute('autocomplete', 'username webauthn');
  await expect(username).toHaveAttribute('autocapitalize', 'none');
  await expect(secret).toHaveAttribute('autocomplete', 'current-password');
  await press(page, 'Show password');
  await expect(secret).toHaveAttribute('type', 'text');
  await press(page, 'Hide password');
  await expect(secret).toHaveAttribute('type', 'password');
});
