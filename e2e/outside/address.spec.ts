// From localhost to https, with nothing but what the editor's Address page gives.
import { randomBytes } from 'node:crypto';
import { parseEnv } from 'node:util';
import {
  button,
  card,
  enter,
  expect,
  field,
  heading,
  maria,
  password,
  photos,
  test as base,
} from '../specs/editor/household.ts';
import { expectGreeted, withoutAutofill } from '../specs/family/household.ts';
import { freePort, phone, signIn, virtualAuthenticator } from '../support/index.ts';
import { host, phoneAddress, proxies, startPhones } from './front-proxies.ts';
import { withoutTraefik } from './traefik.ts';

const issuer = `https://${host}`;
const callback = 'https://photos.example/auth/login';

const test = base.extend({
  /** Gives a function that opens a page on another phone. */
  phonesAt: async ({ browserProblems }, use) => {
    let phones;
    await use(async (port, chain) => {
      phones = await startPhones(port, chain);
      return async (options = {}) => {
        const context = await phones.browser.newContext({ ...phone, ...options });
        browserProblems.watch(context);
        return context.newPage();
      };
    });
    await phones?.close();
  },
});

for (const [way, startProxy] of Object.entries(proxies)) {
  test(`with the text for ${way}, an invitation and a passkey go through https`, async ({
    page,
    phonesAt,
    sandbox,
    startLatchkey,
  }) => {
    if (way === 'Traefik') test.skip(...withoutTraefik);
    const server = await startLatchkey({
      users: [maria],
      clients: [{ ...photos, allowedRedirectURI: [callback], trustedClient: true }],
    });
    await enter(page, server, '/address');
    await field(page, 'What provides https').selectOption(way);
    await field(page, 'Host name').fill(host);
    const text = await field(page, 'Text for the proxy').textContent();
    const settings = parseEnv(await field(page, 'Lines for .env').textContent());
    const checkAt = await field(page, 'This page’s new address').textContent();

    const port = await freePort();
    const { chain } = await startProxy(sandbox, port, text, server.port);
    const newPhone = await phonesAt(port, chain);
    const hers = await newPhone({ extraHTTPHeaders: { 'X-Real-IP': '192.0.2.1' } });

    await test.step('the check names a proxy that is not trusted, and its cure works', async () => {
      // The text for a proxy in a container would listen on every address.
      const SERVER_HOST = '127.0.0.1';
      await server.restart({ ...settings, SERVER_HOST, SERVER_TRUSTED_PROXIES: undefined });
      await hers.goto(checkAt);
      await signIn(hers, 'maria', password);
      await expect(card(hers, 'What Latchkey sees')).toContainText('does not trust your proxy');
      const cure = parseEnv(await field(hers, 'Line for .env').textContent());
      expect(cure).toEqual({ SERVER_TRUSTED_PROXIES: '127.0.0.1' });

      await server.restart({ ...cure, ...settings, SERVER_HOST });
      await hers.reload();
      await expect(card(hers, 'All is well')).toContainText(`sees you as ${phoneAddress}.`);
      await button(hers, 'Change the address or proxy').click();
      await expect(field(hers, 'Host name')).toHaveValue(host);
    });

    await test.step('a relative is invited, makes a passkey and signs in with it', async () => {
      await hers.goto(`${issuer}/panel/users/new`);
      await field(hers, 'Name').fill('Oma');
      await button(hers, 'Invite').click();
      const invitation = await hers.getByText(`${issuer}/invite?token=`).textContent();

      const omas = await newPhone();
      const authenticator = await virtualAuthenticator(omas);
      await withoutAutofill(omas);
      await omas.goto(invitation);
      await button(omas, 'Create a passkey').click();
      await expectGreeted(omas, issuer, 'Oma');
      expect(await authenticator.credentials()).toMatchObject([{ rpId: host }]);
      await button(omas, 'Sign out').click();
      await expect(heading(omas)).toHaveText('You are signed out');
      await omas.goto(issuer);
      await button(omas, 'Use a passkey').click();
      await expectGreeted(omas, issuer, 'Oma');
    });

    await test.step('a long state comes back from a sign-in', async () => {
      // Both have 3,000 bytes. Each of the second's is escaped, which makes more than nginx's usual 8 KB.
      const signs = Array.from(randomBytes(3000), (byte) => '{}[]":,/'[byte % 8]).join('');
      for (const state of [randomBytes(2250).toString('base64url'), signs]) {
        const query = { response_type: 'code', client_id: 'photos', redirect_uri: callback, state };
        const signedOut = await newPhone();
        await signedOut.goto(`${issuer}/dialog/authorize?${new URLSearchParams(query)}`);
        const back = signedOut.waitForRequest((request) => request.url().startsWith(callback));
        await signIn(signedOut, 'maria', password);
        const { searchParams } = new URL((await back).url());
        expect([searchParams.get('state'), searchParams.has('code')]).toEqual([state, true]);
      }
    });
  });
}
