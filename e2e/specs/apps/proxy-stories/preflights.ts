import { expect } from '../../../apps/index.ts';
import { sendRaw } from '../requests.ts';
import { behind } from '../two-sites.ts';
import { preflight } from './open-paths.ts';

export function preflightStory(proxy) {
  behind(proxy)(
    `behind ${proxy.name}, OPTIONS reaches only a site that allows preflights, and only as one`,
    async ({ home: { notes, wiki, seen } }) => {
      const options = (url: string, headers: object, body?: string) =>
        sendRaw(url, { method: 'OPTIONS', headers }, body);

      expect((await options(`${wiki}/diary.txt`, preflight(notes))).status).toBe(401);

      for (const more of [
        { 'X-HTTP-Method-Override': 'GET' },
        { 'X-Original-URL': '/x' },
        { Cookie: 'session=a' },
        { Authorization: 'Key a' },
        { Connection: 'Upgrade', Upgrade: 'websocket', 'Sec-WebSocket-Key': 'a2V5' },
      ]) {
        const { status } = await options(notes, { ...preflight(wiki), ...more });
        expect(status, JSON.stringify(more)).toBe(401);
      }
      expect((await options(`${notes}/?_method=GET`, preflight(wiki))).status).toBe(401);
      for (const length of [{ 'Content-Length': 6 }, { 'Transfer-Encoding': 'chunked' }]) {
        const { status } = await options(notes, { ...preflight(wiki), ...length }, 'a note');
        expect([401, 413], JSON.stringify(length)).toContain(status);
      }
      expect(seen).toEqual([]);

      const claims = { 'X-Forwarded-Method': 'DELETE', 'X-Forwarded-Uri': '/x' };
      expect((await options(notes, { ...preflight(wiki), ...claims })).status).toBe(200);
      await options(notes, { ...preflight(wiki), Connection: 'Upgrade', Upgrade: 'websocket' });
      for (const { method, headers } of seen) {
        expect(method).toBe('OPTIONS');
        for (const name of ['upgrade', 'x-forwarded-method', 'x-forwarded-uri']) {
          expect(headers).not.toHaveProperty(name);
        }
      }
    },
  );
}
