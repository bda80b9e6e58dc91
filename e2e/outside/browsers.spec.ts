// The main path in the two engines that the other specs do not use.
import {
  test as base,
  expect,
  expectGreeted,
  follow,
  heading,
  oma,
  password,
  phone,
  press,
  savePassword,
  virtualAuthenticator,
} from '../specs/family/household.ts';
import { startFirefox } from './firefox.ts';
import type { Tab } from './webdriver.ts';
import { startWebKit } from './webkit.ts';

const test = base.extend<{ firefox: Tab; webkit: Tab }>({
  firefox: async ({ sandbox }, use) => use(await startFirefox(sandbox)),
  webkit: async ({ sandbox }, use) => {
    const { tab, quit } = await startWebKit(sandbox);
    await use(tab);
    await quit();
  },
});

const invitedAdmin = {
  password: 'gone once she accepts',
  role: ['api.read', 'user.admin', 'user.password'],
};
const greeting = `Hello, ${oma.name}`;
const noPasskeys = 'This browser cannot make a passkey';

async function consent(tab: Tab, issuer: string, app: string) {
  await tab.expectPage(issuer, 'Continue to Garden?');
  await tab.press('Allow');
  await tab.expectPage(app, greeting);
}

/** Starts on the editor's overview. */
async function renameOneself(tab: Tab, issuer: string) {
  await tab.expectPage(`${issuer}/panel/menu`, '1 person and 1 app');
  await tab.press('People');
  await tab.press(oma.name);
  await tab.fill('Name', 'Käthe Groß');
  await tab.press('Save changes');
  await tab.expectPage(`${issuer}/panel/users/`, 'Saved.');
  await tab.goto(issuer);
  await tab.expectPage(issuer, 'Hello, Käthe Groß');
}

test('in Firefox, an invitation leads to a passkey, which opens an app and the editor', async ({
  firefox,
  household,
}) => {
  const { issuer, app, invite } = await household({ user: invitedAdmin });
  await firefox.goto(await invite());
  await firefox.expectPage(issuer, 'The easy way');
  expect(await firefox.text()).not.toContain(noPasskeys);
  await firefox.press('Create a passkey');
  await firefox.expectPage(issuer, 'You are all set');
  await firefox.press('Sign out');
  await firefox.expectPage(issuer, 'You are signed out');

  await firefox.goto(`${app}/login`);
  await firefox.expectPage(issuer, 'to continue to Garden');
  await firefox.press('Use a passkey');
  await consent(firefox, issuer, app);

  await firefox.goto(`${issuer}/panel/menu`);
  await renameOneself(firefox, issuer);
});

test('in WebKit, without passkeys, a phone’s approval opens an app but not the editor', async ({
  webkit,
  household,
  newPage,
}) => {
  const { issuer, app, invite } = await household({ user: invitedAdmin });
  const invitation = await invite();
  await webkit.goto(invitation);
  await webkit.expectPage(issuer, noPasskeys);
  expect(await webkit.text()).not.toContain('Create a passkey');

  const hers = await newPage(phone);
  await virtualAuthenticator(hers);
  await hers.goto(invitation);
  await press(hers, 'Create a passkey');
  await expectGreeted(hers, issuer);

  await webkit.goto(`${app}/login`);
  await webkit.expectPage(issuer, 'to continue to Garden');
  expect(await webkit.text()).not.toContain('Use a passkey');
  await webkit.press('Use another device');
  await webkit.expectPage(issuer, 'Sign in with another device');
  const [, address, code] = /Or open (\S+) there.*?(\d{4}-\d{4})/s.exec(await webkit.text())!;

  await hers.goto(address);
  await hers.getByLabel('Code', { exact: true }).fill(code);
  await press(hers, 'Continue');
  await expect(heading(hers)).toHaveText('Sign in on another device?');
  await expect(hers.getByRole('definition')).toContainText([/^Safari on /, 'Garden']);
  await press(hers, 'Allow');
  await consent(webkit, issuer, app);

  await webkit.goto(`${issuer}/panel/menu`);
  await webkit.expectPage(`${issuer}/login`, 'please confirm that it is you');
  expect(await webkit.text()).not.toContain('Use another device');

  await follow(hers, 'Go to your apps');
  await follow(hers, 'Add password');
  await savePassword(hers, password);
  await expect(hers.getByText('Your password is ready to use.')).toBeVisible();

  await webkit.fill('Username', oma.username);
  await webkit.fill('Password', password);
  await webkit.press('Sign in');
  await renameOneself(webkit, issuer);
});
