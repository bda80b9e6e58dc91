import { expect, signIn } from '../../../apps/index.ts';
import { heading, password } from '../household.ts';
import { forged, identityIn, send, sendRaw } from '../requests.ts';
import { behind } from '../two-sites.ts';

const open = ['/api/', '/api/a%20b/c.js?to=/../x&y=%2f', '/api/%C3%A9/', '/manifest.json?v=2'];
const shut = [
  ...['/', '/app.js', '/api', '/apix', '/API/x', '/%61pi/x', '/x?/api/', '/manifest.json/x'],
  ...['/api/../x', '/api/..', '/api/./x', '/x/../api/y', '/api/%2e%2e/x', '/api/.%2E/x'],
  ...['/api/%252e%252e/x', '/api/..%2fx', '/api/a%2Fb', '//api/x', '/api//x', '/api/..;/x'],
  ...['/api/a;b', '/manifest.json;x', '/api/..\\x', '/api/..%5cx', '/api/x#/../../y'],
];

export const preflight = (origin: string) => ({
  Origin: origin,
  'Access-Control-Request-Method': 'PUT',
});

export async function expectNoForgedPreflight({ notes, wiki, seen }) {
  const headers = { ...preflight(wiki), 'X-Forwarded-Method': 'OPTIONS' };
  for (const method of ['GET', 'POST', 'DELETE']) {
    for (const path of ['/x', '/x?trust=X-Forwarded-Method']) {
      expect((await sendRaw(notes, { method, path, headers })).status, method + path).toBe(401);
    }
  }
  expect(seen).toEqual([]);
}

export function openPathStories(proxy) {
  const test = behind(proxy);

  test.describe(proxy.name, () => {
    test('an open path reaches the app as it was judged, and nothing beside it does', async ({
      home: { notes, wiki, seen },
    }) => {
      for (const path of shut) {
        const headers = { 'X-Forwarded-Uri': '/api/x' };
        const { status } = await sendRaw(notes, { path, headers });
        const tidied = proxy.tidiedPaths?.[path];
        if (tidied) expect(seen.splice(0), path).toMatchObject([{ url: tidied }]);
        else expect(status, path).toBe(proxy.malformedPaths?.includes(path) ? 400 : 401);
      }
      expect((await send(`${wiki}/api/x`, {})).status).toBe(401);
      expect(seen).toEqual([]);

      for (const path of open) await sendRaw(notes, { path, headers: forged });
      expect(seen.map(({ url }) => url)).toEqual(open);
      for (const request of seen) {
        expect(identityIn(request)).toEqual({});
        expect(request.headers).not.toHaveProperty('authorization');
      }

      const basic = `Basic ${btoa('anna:her password at the app')}`;
      const long = `Bearer ${'x'.repeat(5000)}`;
      for (const authorization of [basic, long, 'Key a="{http.request.host}", b=$host']) {
        const own = { authorization, cookie: 'session=a; theme="b c"' };
        expect((await send(`${notes}/api/x`, own, 'a note')).status).toBe(200);
        expect(seen.at(-1)).toMatchObject({ headers: own, body: 'a note' });
      }
    });

    test('a browser gets the manifest, and a page of one site may call another', async ({
      page,
      home,
    }) => {
      const { notes, wiki, seen } = home;
      await expectNoForgedPreflight(home);
      const fromStranger = { method: 'OPTIONS', headers: preflight('http://stranger.localhost') };
      expect((await sendRaw(notes, fromStranger)).status).toBe(401);

      await page.goto(notes);
      await signIn(page, 'anna', password);
      await expect(heading(page)).toHaveText('Hello, anna');
      await page.evaluate(() =>
        document.head.insertAdjacentHTML('beforeend', '<link rel=manifest href=/manifest.json>'),
      );
      const devTools = await page.context().newCDPSession(page);
      expect((await devTools.send('Page.getAppManifest')).data).toContain('Mirror');
      const manifest = seen.find(({ url }) => url === '/manifest.json');
      expect(manifest.headers).not.toHaveProperty('cookie');
      expect(identityIn(manifest)).toEqual({});

      await page.goto(`${notes}/api/x`);
      await expect(heading(page)).toHaveText('Hello, anna');

      await page.goto(wiki);
      await expect(heading(page)).toHaveText('Hello, anna');
      await page.evaluate(
        (url) => fetch(url, { method: 'PUT', credentials: 'include' }).then(({ ok }) => ok),
        `${notes}/note`,
      );
      const calls = seen.filter(({ url }) => url === '/note');
      expect(calls.map(({ method, headers }) => [method, headers['remote-user']])).toEqual([
        ['OPTIONS', undefined],
        ['PUT', 'anna'],
      ]);
    });
  });
}
