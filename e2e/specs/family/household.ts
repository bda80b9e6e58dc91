// A household with one app, on a phone.
import { address, expect, signIn, test as base, webApp } from '../../apps/index.ts';

export * from '../../apps/index.ts';

export const password = 'correct horse battery';
export const oma = { username: 'oma', name: 'Oma Käthe', password };
export const credentials = { clientId: 'garden', clientSecret: 'the garden secret' };

export const test = base.extend({
  /** Starts Latchkey with Oma and the app Garden, each with the given fields changed. */
  household: ({ serve, startLatchkey }, use) =>
    use(async ({ user = {}, client = {}, users = [], clients = [], ...options } = {}) => {
      const app = await address('garden');
      const latchkey = await startLatchkey({
        ...options,
        users: [{ ...oma, ...user }, ...users],
        clients: [
          {
            ...credentials,
            name: 'Garden',
            allowedScope: ['auth.token', 'api.read'],
            allowedRedirectURI: [`${app}/callback`],
            homeURL: `${app}/login`,
            ...client,
          },
          ...clients,
        ],
      });
      const issuer = latchkey.env.SITE_AUTH_URL ?? latchkey.url;
      await serve(app, await webApp({ issuer, url: app, ...credentials }));

      async function invite(username = user.username ?? oma.username) {
        const { stdout, stderr } = await latchkey.run('recover', username);
        expect(stdout, stderr).toContain('/invite?token=');
        return /\S+\/invite\?token=\S+/.exec(stdout)[0];
      }
      return { latchkey, issuer, app, invite };
    }),
});

export const heading = (page) => page.getByRole('heading', { level: 1 });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const press = (page, name) => button(page, name).click();
export const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();

/** Waits for the greeting of the page at `origin`: Latchkey's and Garden's read the same. */
export async function expectGreeted(page, origin, name = oma.name) {
  await expect(page).toHaveURL((url) => url.origin === origin && url.pathname === '/');
  await expect(heading(page)).toHaveText(`Hello, ${name}`);
}

export async function signInAtHome(page, issuer) {
  await page.goto(issuer);
  await signIn(page, oma.username, password);
  await expectGreeted(page, issuer);
}

export async function signOut(page) {
  await press(page, 'Sign out');
  await expect(heading(page)).toHaveText('You are signed out');
}

export async function savePassword(page, first, second = first) {
  await page.getByLabel('New password', { exact: true }).fill(first);
  await page.getByLabel('New password again').fill(second);
  await press(page, 'Save password');
}

/** The virtual authenticator answers autofill at once, which would leave no time for anything else. */
export const withoutAutofill = (page) =>
  page.addInitScript(() => {
    if (window.PublicKeyCredential)
      PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  });
