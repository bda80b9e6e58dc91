import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import http2 from 'node:http2';
import path from 'node:path';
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
      for (const length of [{ 'Content-Length': 1 }, { 'Transfer-Encoding': 'chunked' }]) {
        const { status } = await options(notes, { ...preflight(wiki), ...length }, 'a');
        expect([401, 413], JSON.stringify(length)).toContain(status);
      }
      await options(notes, { Origin: wiki, Access_Control_Request_Method: 'PUT' }, 'a note');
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

/** Over HTTP/2 a body needs no header, so nginx cannot tell Latchkey that there is one. */
export function unannouncedBodyStory(proxy) {
  const overHTTP2 = {
    ...proxy,
    process(cwd: string, port: number, sites) {
      const settings = proxy.process(cwd, port, sites);
      const file = path.join(cwd, 'nginx.conf');
      writeFileSync(file, readFileSync(file, 'utf8').replace(/listen [^;]+/g, '$& http2'));
      return settings;
    },
  };
  behind(overHTTP2)(
    `behind ${proxy.name}, a preflight over HTTP/2 brings no body to the app`,
    async ({ home: { notes, wiki, seen } }) => {
      const session = http2.connect(notes);
      const request = session.request({
        ':method': 'OPTIONS',
        ':path': '/a?b',
        ...preflight(wiki),
      });
      await once(request.end('a note'), 'response');
      session.destroy();
      expect(seen).toMatchObject([{ method: 'OPTIONS', url: '/a?b', headers: { origin: wiki } }]);
      expect(seen[0].headers).not.toHaveProperty('content-length');
      expect(seen[0].headers).not.toHaveProperty('transfer-encoding');
    },
  );
}
