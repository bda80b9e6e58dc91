// Latchkey on both databases beside the peer.
import { setTimeout as sleep } from 'node:timers/promises';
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
    await load(request, 2);
    return (await load(request, seconds)).rate;
  };
  const introspections = await warmRate(introspection(server, await fetchToken(server)));
  const tokens = await warmRate(tokenRequest(server));
  const peak = server.memory('VmHWM');
  await server.stop();
  return {
    'Introspections a second': introspections,
    'Client tokens a second': tokens,
    'Memory when idle, MB': idle,
    'Memory at its peak, MB': peak,
    'Start to first answer, ms': start,
  };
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
    const beside = (value) => `${Math.round(value)} (${(value / peer).toFixed(2)}×)`;
    return { figure, peer: Math.round(peer), SQLite: beside(sqlite), PostgreSQL: beside(postgres) };
  });
}
