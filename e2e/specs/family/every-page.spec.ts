// Walks through every page and state on a small phone: in English with very long names, and in three more languages.
import {
  credentials,
  expect,
  password,
  phone,
  test,
  virtualAuthenticator,
  withoutAutofill,
} from './household.ts';
import { reader } from './reader.ts';
import { totp } from './totp.ts';

const tiles = ['Photos', 'Recipes', 'Calendar', 'Films', 'Music', 'Notes', 'Wiki', 'Lights'];
const scope = 'openid profile email groups offline_access api.read';
const machine = 'Latchkey Chrome Headless Linux http localhost device home invalid api read';

for (const locale of ['en', 'de', 'ja', 'ar']) {
  const name = (usual, letter) => (locale === 'en' ? letter.repeat(100) : usual);
  const user = { name: name('Oma Käthe', 'W'), username: name('oma', 'w') };
  const client = { name: name('Garden', 'M') };
  const admin = { name: name('Maria', 'A'), username: 'owner', role: ['user.admin'], password };
  const given = [user.name, user.username, client.name, admin.name, ...tiles, machine].join(' ');
  const { check, field, follow, press, says, signIn } = reader(locale, given);

  async function savePassword(page, first, second) {
    await field(page, 'field.new_password').fill(first);
    await field(page, 'field.new_password_again').fill(second);
    await press(page, 'password.save');
  }

  // Arabic runs from the right, and in its script any word left in English stands out.
  const tag = ['en', 'ar'].includes(locale) ? [] : ['@repeat'];

  test.describe(`on a phone in ${locale}`, { tag }, () => {
    test.use({ ...phone, locale });

    test('set-up and the error pages read well', async ({ page, household }) => {
      const { latchkey, issuer } = await household();
      await page.goto(await latchkey.setupLink());
      await field(page, 'setup.name').fill(user.name);
      await field(page, 'common.username').fill('not allowed');
      await field(page, 'field.new_password').fill('short');
      await field(page, 'field.new_password_again').fill('short');
      await press(page, 'setup.create');
      await check(page, 'problem.password_short');
      for (const [path, message] of [
        ['/nowhere', 'error.not_found'],
        [`/dialog/authorize?client_id=${'x'.repeat(40)}`, 'error.app'],
        ['/invite?token=cut', 'link.mistyped'],
        ['/language', 'language.title'],
      ]) {
        await page.goto(issuer + path);
        await check(page, message);
      }
    });

    test('signing in to an app or a device reads well', async ({ page, newPage, household }) => {
      const money = { ...credentials, ...client, clientId: 'money', requiredRole: ['adult'] };
      const { issuer, app } = await household({
        user,
        client,
        users: [admin],
        clients: [
          { ...money, allowedScope: ['auth.token'], allowedRedirectURI: ['https://m.example/'] },
        ],
      });
      await page.goto(`${app}/login`);
      await signIn(page, user.username, 'a typo');
      await check(page, 'problem.wrong_password');
      await signIn(page, user.username, password);
      await check(page, 'consent.would_like');
      await page.goto(
        `${issuer}/dialog/authorize?response_type=code&client_id=money&redirect_uri=https://m.example/`,
      );
      await check(page, 'denied.whom');
      await press(page, 'denied.ask');
      await check(page, 'denied.waiting');

      const form = { client_id: 'garden', client_secret: credentials.clientSecret, scope };
      const device = await (await page.request.post(`${issuer}/oauth/device`, { form })).json();
      await page.goto(`${issuer}/device?user_code=WRONG`);
      await check(page, 'device.unknown');
      await field(page, 'device.code').fill(device.user_code);
      await press(page, 'common.continue');
      await check(page, 'consent.device_warning');
      await press(page, 'common.allow');
      await check(page, 'device.done');

      const tablet = await newPage({ ...phone, locale });
      await tablet.goto(`${app}/login`);
      await press(tablet, 'login.use_device');
      await check(tablet, 'waiting.scan');
      await page.goto(
        `${issuer}/device?user_code=${await tablet.getByText(/^\d+-\d+$/).innerText()}`,
      );
      await check(page, 'approval.warning');
      await press(page, 'common.allow');
      await expect(tablet.getByText(says('consent.would_like'))).toBeVisible();

      await page.goto(`${issuer}/logout`);
      await check(page, 'logout.title');
    });

    test('an app that is closed for now reads well', async ({ page, household }) => {
      const inThreeDays = new Date(Date.now() + 3 * 86_400_000);
      const day = inThreeDays.toLocaleDateString('en', { weekday: 'long' });
      const { issuer, app } = await household({
        user: { ...user, apps: { garden: { hours: `${day} 15:00-20:00` } } },
        client,
        users: [admin],
      });
      await page.goto(`${app}/login`);
      await signIn(page, user.username, password);
      await check(page, `when.${day.toLowerCase()}`);
      await page.goto(issuer);
      await press(page, 'home.ask', 'unseen.more_time');
      await check(page, 'home.asked_time');
      await expect(page.getByText(says('home.opens'))).toContainText('15:00');
    });

    test('an invitation and one’s own pages read well', async ({ page, household }) => {
      const { issuer, invite } = await household({
        user: { ...user, expiresAt: new Date(Date.now() + 7 * 86_400_000).toISOString() },
        client,
        users: [admin],
        clients: tiles.map((clientId, index) => ({
          clientId,
          allowedScope: ['auth.token'],
          [index === 0 ? 'protectedSite' : 'homeURL']: 'https://app.example',
        })),
      });
      await withoutAutofill(page);
      await virtualAuthenticator(page);
      await page.goto(await invite());
      await page.getByText(says('invitation.password')).click();
      await savePassword(page, password, 'another password');
      await check(page, 'problem.not_same');
      await press(page, 'passkey.create');
      await check(page, 'home.lone_passkey');

      await follow(page, 'home.manage', 'unseen.passkeys');
      await page.getByText(says('passkey.added')).click();
      await check(page, 'passkey.remove');
      await page.goto(`${issuer}/changepassword`);
      await savePassword(page, password, password);
      await follow(page, 'common.change', 'unseen.password');
      await page.getByText(says('password.without')).click();
      await check(page, 'password.remove');

      await page.goto(`${issuer}/account/app-passwords`);
      await check(page, 'app_password.lead');
      await field(page, 'common.name').fill(client.name);
      await press(page, 'app_password.make');
      await check(page, 'app_password.ends');

      await page.goto(`${issuer}/account/authenticator`);
      await check(page, 'authenticator.type');
      await field(page, 'field.six_digits').fill(totp(await page.locator('#key').innerText()));
      await press(page, 'authenticator.turn_on');
      await check(page, 'notice.authenticator_added');

      await page.goto(`${issuer}/login?again=1`);
      await signIn(page, user.username, password);
      await check(page, 'code.lead');
    });
  });
}
