import {
  button,
  expect,
  expectGreeted,
  follow,
  freePort,
  heading,
  password,
  phone,
  press,
  savePassword,
  signIn,
  signInAtHome,
  signOut,
  test,
  virtualAuthenticator,
  withoutAutofill,
} from './household.ts';

test.use(phone);

async function acceptWithPasskey(page, { invite, issuer }) {
  const authenticator = await virtualAuthenticator(page);
  await page.goto(await invite());
  await press(page, 'Create a passkey');
  await expectGreeted(page, issuer);
  return authenticator;
}

for (const database of ['sqlite', 'postgres']) {
  test(`an invitation leads to a passkey and into the app with nothing typed, on ${database}`, async ({
    page,
    household,
  }) => {
    const home = await household({ database });
    await acceptWithPasskey(page, home);
    await follow(page, 'Garden');
    await press(page, 'Allow');
    await expectGreeted(page, home.app);

    // Next month, the username field offers the passkey.
    await page.context().clearCookies();
    await page.goto(`${home.app}/login`, { waitUntil: 'commit' });
    await expectGreeted(page, home.app);
  });
}

test('the first admin needs no password', async ({ page, household }) => {
  const { latchkey } = await household();
  const authenticator = await virtualAuthenticator(page);
  await page.goto(await latchkey.setupLink());
  await page.getByLabel('Your name').fill('Maria');
  await page.getByLabel('Username').fill('oma');
  await press(page, 'Create a passkey');
  await expect(page.getByRole('alert')).toContainText('Another user has this username');
  expect(await authenticator.credentials()).toEqual([]);

  await page.getByLabel('Username').fill('maria');
  await press(page, 'Create a passkey');
  await expect(page).toHaveURL(/\/panel\/menu$/);
  await page.goto('about:blank'); // the editor would go to the login page by itself
  await page.context().clearCookies();
  await page.goto(latchkey.url, { waitUntil: 'commit' });
  await expectGreeted(page, latchkey.url, 'Maria');
});

test('an invitation says why it offers no passkey, where it cannot', async ({
  page,
  household,
}) => {
  const link = await (await household()).invite();
  const hint = page.getByText('open this link in your phone’s own browser');
  await page.goto(link);
  await expect(button(page, 'Create a passkey')).toBeVisible();
  await expect(hint).toHaveCount(0);

  await page.addInitScript(() => delete window.PublicKeyCredential);
  await page.reload();
  await expect(hint).toBeVisible();
  await expect(button(page, 'Create a passkey')).toHaveCount(0);
  await expect(button(page, 'Save password')).toBeVisible();
});

test('the button signs in, after a failed unlock too, and keeps the wish to stay signed in', async ({
  page,
  household,
}) => {
  const home = await household();
  await withoutAutofill(page);
  const authenticator = await acceptWithPasskey(page, home);
  await signOut(page);
  await follow(page, 'Sign in again');

  await expect(page.getByRole('button').first()).toHaveText('Use a passkey'); // as it was used here
  await authenticator.setUserVerified(false);
  await press(page, 'Use a passkey');
  await expect(page.getByRole('alert')).toContainText('No passkey was used');

  await authenticator.setUserVerified(true);
  await page.getByLabel('Stay signed in').check();
  await press(page, 'Use a passkey');
  await expectGreeted(page, home.issuer);
  const session = (await page.context().cookies()).find(({ name }) => name === 'latchkey_session');
  expect(session.expires).toBeGreaterThan(Date.now() / 1000 + 29 * 86_400);
});

test('the button takes over from an autofill that nobody answers', async ({ page, household }) => {
  const home = await household();
  await acceptWithPasskey(page, home);
  await signOut(page);
  await page.addInitScript(() => {
    // As in a real browser, a request fails while the autofill still waits.
    const get = navigator.credentials.get.bind(navigator.credentials);
    navigator.credentials.get = (options) => {
      if (options.mediation === 'conditional') return new Promise(() => (window.waiting = options));
      return window.waiting.signal.aborted ? get(options) : Promise.reject(new Error('pending'));
    };
  });
  await follow(page, 'Sign in again');
  await page.waitForFunction(() => window.waiting);
  await press(page, 'Use a passkey');
  await expectGreeted(page, home.issuer);
});

test('a passkey is added, renamed and removed, but never the last way in', async ({
  page,
  household,
}) => {
  const { issuer } = await household();
  await withoutAutofill(page);
  await virtualAuthenticator(page);
  await signInAtHome(page, issuer);
  await follow(page, 'Add passkeys');
  await press(page, 'Add a passkey');
  await follow(page, 'Manage passkeys');
  await press(page, 'Add a passkey');
  await expect(page.getByRole('alert')).toContainText('already has a passkey');

  await page.getByText('Added just now').click();
  await page.getByLabel('Name').fill('The <red> phone');
  await press(page, 'Rename');
  await expect(page.getByText('The <red> phone')).toBeVisible();

  await follow(page, 'Change password');
  await page.getByText('Do without a password').click();
  await page.getByLabel('Type it one last time').fill(password);
  await press(page, 'Remove my password');
  await follow(page, 'Manage passkeys');
  await page.getByText('The <red> phone').click();
  await press(page, 'Remove this passkey');
  await expect(page.getByRole('alert')).toContainText('your only way to sign in');

  await page.goto(`${issuer}/changepassword`);
  await savePassword(page, password);
  await follow(page, 'Manage passkeys');
  await page.getByText('The <red> phone').click();
  await press(page, 'Remove this passkey');
  await signOut(page);
  await follow(page, 'Sign in again');
  await press(page, 'Use a passkey');
  await expect(page.getByRole('alert')).toContainText('That passkey did not work');
});

test('an answer that is replayed, or made for an app on the same host, is refused', async ({
  page,
  household,
}) => {
  const home = await household();
  await withoutAutofill(page);
  await acceptWithPasskey(page, home);
  await signOut(page);
  await follow(page, 'Sign in again');
  const sent = page.waitForRequest('**/login/passkey');
  await press(page, 'Use a passkey');
  const form = (await sent).postDataJSON();
  await signOut(page);
  const post = (path, form) => page.request.post(home.issuer + path, { form });
  expect((await post('/login/passkey', form)).status()).toBe(401);

  // Another port of the host may ask for the same passkey; only the origin in the answer differs.
  const answerAt = async (url) => {
    const { options, note } = await (await post('/login/passkey/options', form)).json();
    await page.goto(url);
    const credential = await page.evaluate(async (options) => {
      const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(options);
      return JSON.stringify(await navigator.credentials.get({ publicKey }));
    }, options);
    return (await post('/login/passkey', { ...form, ceremony: note, credential })).status();
  };
  expect(await answerAt(home.app.replace('garden.', ''))).toBe(401);
  expect(await answerAt(`${home.issuer}/login`)).toBe(200);
});

test('a password manager that stands in for the browser’s passkeys works', async ({
  page,
  household,
}) => {
  const home = await household();
  await page.addInitScript(() => {
    // An extension answers with plain objects.
    const plain = (from) => {
      const copy = {};
      for (const key in from) if (typeof from[key] !== 'function') copy[key] = from[key];
      return copy;
    };
    for (const verb of ['create', 'get']) {
      const ask = navigator.credentials[verb].bind(navigator.credentials);
      navigator.credentials[verb] = async (options) => {
        const credential = await ask(options);
        return { ...plain(credential), response: plain(credential.response) };
      };
    }
  });
  await acceptWithPasskey(page, home);
  await signOut(page);
  await follow(page, 'Sign in again');
  await expectGreeted(page, home.issuer);
});

test('passkeys are not offered at an IP address, whether or not that is the issuer', async ({
  page,
  household,
}) => {
  const port = String(await freePort());
  const byAddress = await household({
    env: { SERVER_PORT: port, SITE_AUTH_URL: `http://127.0.0.1:${port}` },
  });
  const byName = await household();
  for (const { invite } of [byAddress, byName]) {
    const link = new URL((await invite()).replace('localhost', '127.0.0.1'));
    await page.goto(`${link.origin}/login`);
    await expect(button(page, 'Use a passkey')).toBeHidden();

    await page.goto(link.href);
    await expect(button(page, 'Create a passkey')).toBeHidden();
    await savePassword(page, 'a brand new password');
    await expectGreeted(page, link.origin);
  }
});

test('latchkey recover mends a lost phone, which is then locked out', async ({
  page: lostPhone,
  newPage,
  household,
}) => {
  const home = await household();
  await acceptWithPasskey(lostPhone, home);

  const newPhone = await newPage(phone);
  const link = await home.invite();
  await newPhone.goto(link);
  await newPhone.getByText('Choose a password').click();
  await savePassword(newPhone, 'a brand new password');
  await signOut(newPhone);
  await newPhone.goto(link);
  await expect(heading(newPhone)).toHaveText('This link no longer works');
  await follow(newPhone, 'Sign in');
  await signIn(newPhone, 'oma', 'a brand new password');
  await expectGreeted(newPhone, home.issuer);

  await lostPhone.reload({ waitUntil: 'commit' });
  await expect(lostPhone.getByRole('alert')).toContainText('That passkey did not work');
});
