// What a sensor that asks every second makes Latchkey write to the disk, on SQLite.
import { setTimeout as sleep } from 'node:timers/promises';
import { tokenRequest } from './load.js';
import { Server } from './servers.js';

// Ten minutes are one whole period of the log, with its checkpoints.
const [warmUp, seconds] = [10, 600];

/**
 * @param {string} sensor what it does
 * @param {number} status of each answer
 * @param {Record<string, string>} otherHeaders
 */
async function measure(sensor, status, otherHeaders) {
  const server = await Server.create('sqlite');
  await server.start();
  const { url, headers, body } = tokenRequest(server);
  let before = 0;
  for (let second = -warmUp; second < seconds; second++) {
    if (second === 0) before = server.written();
    const request = { method: 'POST', headers: { ...headers, ...otherHeaders }, body };
    const [answer] = await Promise.all([fetch(url, request), sleep(1000)]);
    if (answer.status !== status) throw new Error(`${url} answered ${await answer.text()}`);
  }
  const each = (server.written() - before) / seconds;
  await server.stop();
  return {
    sensor,
    'KB for each request': (each / 1e3).toFixed(1),
    'MB a day': Math.round((each * 86_400) / 1e6),
  };
}

export function wear() {
  return Promise.all([
    measure('fetches a token', 200, {}),
    measure('sends a wrong secret', 401, { Authorization: `Basic ${btoa('sensor:wrong')}` }),
  ]);
}
