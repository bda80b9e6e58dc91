// Latchkey on both databases beside the peer.
import { setTimeout as sleep } from 'node:timers/promises';
import { forwardAuth } from './forward-auth.js';
import { fetchToken, introspection, load, median, tokenRequest } from './load.js';
import { Server } from './servers.js';

/**
 * One server's turn, after its first start.
 * @param {Server} server
 * @param {number} seconds
 */
async function measure(server, seconds) {
  const start = await server.start();
  await sleep(1000);
  const idle = server.memory('VmRSS');
  /** @param {import('./load.js').Request} request */
  const warmRate = async (request) => {
    await load(request, 3); // Node takes two seconds to compile the peer to its full speed.
    return (await load(request, seconds)).rate;
  };
  /** @param {import('./load.js').Request} request */
  const loneWait = async (request) => (await load(request, 1, 1)).median * 1000;

  const issued = [];
  for (let i = 0; i < 64; i++) issued.push(await fetchToken(server));
  const check = introspection(server, issued);
  const visit = server.kind === 'peer' ? undefined : await forwardAuth(server, 8);
  const figures = {
    'Introspections a second': await warmRate(check),
    'Forward auth checks a second': visit ? await warmRate(visit) : NaN,
    'A lone introspection, µs': await loneWait(check),
    'A lone forward auth check, µs': visit ? await loneWait(visit) : NaN,
    'Client tokens a second': await warmRate(tokenRequest(server)),
    'A lone client token, µs': await loneWait(tokenRequest(server)),
    'Memory when idle, MB': idle,
    'Memory at its peak, MB': server.memory('VmHWM'),
    'Start to first answer, ms': start,
  };
  await server.stop();
  return figures;
}

/** @param {{ rounds: number, seconds: number }} plan */
export async function compare({ rounds, seconds }) {
  const kinds = /** @type {const} */ (['peer', 'sqlite', 'postgres']);
  /** @type {Record<string, Record<string, number[]>>} */
  const samples = {};
  // The servers take turns, so that a slow minute of the machine falls on all alike.
  for (let round = 0; round < rounds; round++) {
    for (const kind of kinds) {
      const server = await Server.create(kind);
      await server.start();
      await server.stop();
      for (const [figure, value] of Object.entries(await measure(server, seconds))) {
        ((samples[figure] ??= {})[kind] ??= []).push(value);
      }
    }
  }
  return Object.entries(samples).map(([figure, byKind]) => {
    const [peer = NaN, sqlite = NaN, postgres = NaN] = kinds.map((kind) =>
      median(byKind[kind] ?? []),
    );
    /** @param {number} value */
    const beside = (value) =>
      `${Math.round(value)}${peer ? ` (${(value / peer).toFixed(2)}×)` : ''}`;
    return {
      figure,
      peer: Math.round(peer) || '',
      SQLite: beside(sqlite),
      PostgreSQL: beside(postgres),
    };
  });
}
