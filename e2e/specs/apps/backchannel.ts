// What must hold for each app that takes back-channel logout. A spec runs these with its own app.
import type { Page } from '@playwright/test';
import { test as base, expect, freePort, signIn } from '../../apps/index.ts';
import { openEditor } from './editor.ts';
import { anna as relative, heading, owner, password, press, secret } from './household.ts';
import { send } from './requests.ts';

const anna = { ...relative, id: '00000000-0000-4000-8000-000000000002' };
const notesID = '00000000-0000-4000-8000-000000000101';

interface App {
  /** The app's client, but for its ID, name and secret. */
  client(url: string): object;
  /** Serves the app, which sends strangers to sign in and says "Hello, <username>". */
  start(connection, fixtures): Promise<unknown>;
}

export function testBackchannelLogout(app: App) {
  const test = base.extend({
    home: async ({ newPage, sandbox, serve, startLatchkey, startProcess }, use) => {
      // Latchkey calls this address too, and only browsers are sure to resolve *.localhost.
      const url = `http://127.0.0.1:${await freePort()}`;
      const credentials = { clientId: 'notes', clientSecret: secret };
      const latchkey = await startLatchkey({
        users: [owner, anna],
        clients: [{ ...app.client(url), ...credentials, id: notesID, name: 'Notes' }],
      });
      const connection = { issuer: latchkey.url, url, ...credentials };
      await app.start(connection, { sandbox, serve, startProcess });

      const admin = await newPage();
      await openEditor(admin, latchkey);
      await expect(heading(admin)).toHaveText('Overview');
      const api = `${latchkey.url}/panel/api`;
      const read = async (path: string) => (await admin.request.get(api + path)).json();

      /** Opens the app. Gives a check of a copy of its cookie, which no later answer can clear. */
      async function enter(page: Page, { withPassword = true } = {}) {
        await page.goto(url);
        if (withPassword) await signIn(page, 'anna', password);
        await expect(heading(page)).toHaveText('Hello, anna');
        const cookies = await page.context().cookies(url);
        const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
        async function session() {
          const { status } = await send(url, { cookie, accept: 'text/html' });
          return { 200: 'live', 302: 'ended' }[status] ?? status;
        }
        expect(await session()).toBe('live');
        return session;
      }

      /** Saves as the editor does, whose own field for the expiry has no seconds. */
      async function editAnna(changes: object) {
        const { name, role, loginDisabled, version } = await read(`/users/${anna.id}`);
        const saved = await admin.request.put(`${api}/users/${anna.id}`, {
          headers: { 'X-CSRF-Token': (await read('/session')).csrf },
          data: { name, role, loginDisabled, expiresAt: null, version, ...changes },
        });
        await expect(saved).toBeOK();
      }

      /** Also waits until the app has accepted every message, so that none meets the next sign-in. */
      async function expectEnded(...sessions) {
        for (const session of sessions)
          await expect.poll(session, { timeout: 45_000 }).toBe('ended');
        const logout = async () => (await read(`/clients/${notesID}`)).logout;
        await expect.poll(logout).toMatchObject({ state: 'told', waiting: 0 });
      }
      await use({ latchkey, enter, editAnna, expectEnded });
    },
  });

  test('signing out at Latchkey ends the app’s session', async ({ page, home }) => {
    const session = await home.enter(page);
    await page.goto(`${home.latchkey.url}/logout`);
    await press(page, 'Sign out');
    await home.expectEnded(session);

    await home.enter(page);
    expect(await session()).toBe('ended');
  });

  test('disconnecting the app ends its session, and the same browser can come back', async ({
    page,
    home,
  }) => {
    const session = await home.enter(page);
    await page.goto(home.latchkey.url);
    await press(page, 'Disconnect Notes');
    await home.expectEnded(session);

    await home.enter(page, { withPassword: false });
    expect(await session()).toBe('ended');
  });

  test('disabling someone ends the app’s sessions in all their browsers, for good', async ({
    page,
    newPage,
    home,
  }) => {
    const sessions = [await home.enter(page), await home.enter(await newPage())];
    await home.editAnna({ loginDisabled: true });
    await home.expectEnded(...sessions);

    await home.editAnna({ loginDisabled: false });
    await home.enter(page);
    for (const session of sessions) expect(await session()).toBe('ended');
  });

  test('a guest’s expiry ends the app’s session when it comes', async ({ page, home }) => {
    const session = await home.enter(page);
    const expiresAt = new Date((Math.floor(Date.now() / 1000) + 3) * 1000);
    await home.editAnna({ expiresAt });
    await home.expectEnded(session);
    expect(Date.now()).toBeGreaterThanOrEqual(expiresAt.getTime());

    await home.editAnna({ expiresAt: null });
    await home.enter(page);
  });
}
