import { tokenCurl } from '../../../../frontend/src/features/snippets/curl.ts';
import {
  test as base,
  expect,
  expectAccessible,
  freePort,
  mirrorApp,
  phone,
  signIn,
} from '../../../apps/index.ts';
import { anna, heading, owner, password, press, secret, shell } from '../household.ts';
import { startProxy } from '../proxy-servers.ts';
import { expectOnlyWebSockets, forged, send } from '../requests.ts';

export function siteStories(proxy) {
  // Notes needs a role, Wiki is for everybody, and no client claims Stray. To the browser, each is another domain.
  const test = base.extend({
    home: async ({ sandbox, serve, startLatchkey }, use) => {
      const port = await freePort();
      const [notes, wiki, stray] = ['notes', 'wiki', 'stray'].map(
        (name) => `http://${name}.localhost:${port}`,
      );
      const site = {
        clientSecret: secret,
        trustedClient: true,
        allowedScope: ['auth.token', 'notes.read'],
      };
      const sensor = {
        clientId: 'sensor',
        clientSecret: secret,
        allowedScope: ['auth.client', 'notes.read'],
      };
      const latchkey = await startLatchkey({
        users: [owner, anna, { username: 'ben', password, role: ['api.read'] }],
        clients: [
          { ...site, clientId: 'notes', protectedSite: notes, requiredRole: ['notes.read'] },
          { ...site, clientId: 'wiki', protectedSite: wiki },
          sensor,
        ],
      });
      const { app, seen } = mirrorApp();
      const upstream = `http://127.0.0.1:${await freePort()}`;
      const server = await serve(upstream, app);
      const addresses = {
        issuer: latchkey.url,
        app: upstream,
        latchkey: `127.0.0.1:${latchkey.port}`,
      };
      const sites = [notes, wiki, stray].map((site) => ({
        site,
        app: upstream,
        text: proxy.snippet({ ...addresses, site }),
      }));
      await startProxy(sandbox, proxy, port, sites);

      async function bearer(resource) {
        const { access_token } = await shell(
          tokenCurl({ issuer: latchkey.url, resource, ...sensor }),
        );
        return { authorization: `Bearer ${access_token}` };
      }
      await use({ latchkey, notes, wiki, stray, server, seen, bearer });
    },
  });

  test.describe(proxy.name, () => {
    test.use(phone);

    test('a relative signs in once for two sites, and out of both', async ({ page, home }) => {
      const { latchkey, notes, wiki, seen } = home;
      await page.setExtraHTTPHeaders(forged);
      await page.goto(`${notes}/search?q=x&in=a%26b`);
      expect(seen).toEqual([]);
      await signIn(page, 'anna', password);
      await expect(heading(page)).toHaveText('Hello, anna');
      await expect(page).toHaveURL(`${notes}/search?q=x&in=a%26b`);
      const { headers } = seen[0];
      expect(Buffer.from(headers['remote-name'], 'latin1').toString()).toBe(anna.name);
      expect(headers['remote-email']).toBe('anna@home.invalid');
      expect(headers['remote-groups']).toBe('notes.read');

      const long = `${wiki}/?${'a&'.repeat(2000)}`;
      await page.goto(long);
      await expect(heading(page)).toHaveText('Hello, anna');
      await expect(page).toHaveURL(long);

      const ours = await page.context().cookies(latchkey.url);
      expect(ours.map(({ name }) => name)).toContain('latchkey_session');
      for (const value of ['forged', ...ours.map(({ value }) => value)]) {
        expect(JSON.stringify(seen)).not.toContain(value);
      }

      await page.goto(`${latchkey.url}/logout`);
      await press(page, 'Sign out');
      await expect(heading(page)).toHaveText('You are signed out');
      for (const site of [notes, wiki]) {
        await page.goto(site);
        await expect(heading(page)).toHaveText('Sign in');
      }
    });

    test('a person who is refused can read why', async ({ page, home }) => {
      await page.goto(home.notes);
      await signIn(page, 'ben', password);
      await expect(page.getByText('Ask Olivia')).toBeVisible();

      expect((await page.goto(home.stray))?.status()).toBe(403);
      await expect(page.getByText('no client claims this site')).toBeVisible();
      await expectAccessible(page);
      expect(home.seen).toEqual([]);
    });

    test('no tunnel but a WebSocket reaches the app, however it is asked for', async ({ home }) => {
      await expectOnlyWebSockets(home.notes, await home.bearer(home.notes), home.server);
    });

    test('a script gets in with a token meant for the site, and by no header', async ({
      home,
      serve,
    }) => {
      const { latchkey, notes, wiki, stray, seen } = home;
      const token = await home.bearer(notes);

      const anonymous = await send(notes, forged);
      expect(anonymous.status).toBe(401);
      expect(anonymous.headers['www-authenticate']).toMatch(/^Bearer/);
      const general = await send(notes, await home.bearer(undefined), 'a reading');
      expect(general.status).toBe(403);
      expect(general.body).toContain('not meant for this site');
      for (const site of [wiki, stray]) {
        const disguise = { 'X-Forwarded-Host': new URL(notes).host };
        expect((await send(site, { ...token, ...disguise })).status).toBe(403);
      }
      expect(seen).toEqual([]);

      // More than Latchkey itself would take as a body.
      const upload = 'x'.repeat(500_000);
      const headers = { ...token, ...forged, Connection: 'close, Remote-User, Remote-Groups' };
      expect((await send(`${notes}/upload`, headers, upload)).status).toBe(200);
      expect(seen[0].body).toHaveLength(upload.length);
      const identity = Object.entries(seen[0].headers).filter(
        ([name, value]) => /^remote/.test(name) && value,
      );
      expect(Object.fromEntries(identity)).toEqual({
        'remote-user': 'client:sensor',
        'remote-name': 'sensor',
        'remote-groups': 'notes.read',
      });

      home.server.on('upgrade', (request, socket) => {
        const user = request.headers['remote-user'];
        socket.end(
          `HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nUser: ${user}\r\n\r\n`,
        );
      });
      const webSocket = { Connection: 'keep-alive, Upgrade', Upgrade: 'websocket', ...forged };
      expect((await send(notes, webSocket)).status).toBe(401);
      expect(await send(notes, { ...token, ...webSocket })).toMatchObject({
        status: 101,
        headers: { user: 'client:sensor' },
      });

      await latchkey.stop();
      expect((await send(notes, token)).status).toBe(proxy.statusWithoutLatchkey ?? 502);
      await serve(latchkey.url, (request, answer) => answer.writeHead(503).end('no database'));
      expect(await send(notes, token, 'a reading')).toMatchObject({
        status: 503,
        body: 'no database',
      });
      expect(seen).toHaveLength(1);
    });
  });
}
