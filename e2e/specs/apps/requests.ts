// Requests that no browser would send, for trying a proxy.
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from '../../apps/index.ts';

export const forged = Object.fromEntries(
  ['User', 'Name', 'Email', 'Groups'].flatMap((name) => [
    [`Remote-${name}`, 'forged'],
    [`Remote_${name}`, 'forged'],
  ]),
);

/** The headers about the visitor, in any spelling, of a request that reached the app. */
export const identityIn = ({ headers }) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('remote')));

/** Unlike fetch, sends any header. */
export const send = (url, headers, body?) =>
  sendRaw(url, { method: body ? 'POST' : 'GET', headers }, body);

/** As `send`, with any method, and with a `path` that nothing tidies. */
export async function sendRaw(url, options: http.RequestOptions, body?) {
  const request = http.request(url, { ...options, agent: false });
  const [answer] = await Promise.race([
    once(request.end(body), 'response'),
    once(request, 'upgrade'),
  ]);
  return { status: answer.statusCode, headers: answer.headers, body: await text(answer) };
}

/** Each list is the Upgrade lines of one request. */
const webSockets = [['websocket'], ['WebSocket']];
const others = [['h2c'], ['H2C'], ['websocket2'], ['websocket/13']];
const mixtures = [
  ['h2c', 'websocket'],
  ['websocket', 'h2c'],
  ['H2C', 'WEBSOCKET'],
  ['h2c, websocket'],
  ['websocket,h2c'],
  ['h2c', 'websocket', 'h2c'],
];

/** Checks that a proxy at `site` opens a WebSocket to `app`, and offers it no other tunnel. */
export async function expectOnlyWebSockets(site: string, credentials: object, app: http.Server) {
  let offers: string[] = [];
  const record = (request) => offers.push(request.headers.upgrade?.toLowerCase() ?? 'nothing');
  app.on('request', record).on('upgrade', (request, socket) => {
    record(request);
    const agreed = request.headers.upgrade;
    socket.end(`HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: ${agreed}\r\n\r\n`);
  });

  async function outcome(Upgrade: string[], Connection: string) {
    offers = [];
    const { status } = await send(site, { ...credentials, Connection, Upgrade });
    return `${offers} offered, ${status}`;
  }

  const [opened, plain] = ['websocket offered, 101', 'nothing offered, 200'];
  for (const connection of ['Upgrade', 'keep-alive, upgrade, HTTP2-Settings']) {
    for (const lines of webSockets)
      expect(await outcome(lines, connection), `${lines}`).toBe(opened);
    for (const lines of others) expect(await outcome(lines, connection), `${lines}`).toBe(plain);
    for (const lines of mixtures) {
      const got = await outcome(lines, connection);
      expect([opened, plain], JSON.stringify(lines)).toContain(got);
    }
  }
}
