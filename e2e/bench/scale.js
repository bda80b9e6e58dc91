// Introspection among many live tokens, and requests while those are pruned.
import { introspection, load, median, tokenRequest } from './load.js';
import { Server } from './servers.js';
import { seedTokens, tokenStem } from './token-rows.js';

const million = 1_000_000;

/**
 * Leaves PostgreSQL no catching up to do during the measurement.
 * @param {Server} server
 */
function settle(server) {
  if (server.kind === 'postgres') server.sql('VACUUM ANALYZE; CHECKPOINT;');
}

/**
 * @param {Server} server
 * @param {number} tokens
 * @param {{ rounds: number, seconds: number }} plan
 */
async function randomIntrospections(server, tokens, { rounds, seconds }) {
  const request = introspection(server, tokens, tokenStem);
  settle(server);
  await server.start();
  await server.settle();
  await load(request, seconds);
  const rates = [];
  for (let round = 0; round < rounds; round++) rates.push((await load(request, seconds)).rate);
  await server.stop();
  return median(rates);
}

/**
 * Expires the million, which the next start prunes, and asks for tokens meanwhile.
 * @param {Server} server
 * @param {number} seconds
 */
async function tokensWhilePruning(server, seconds) {
  server.sql('UPDATE lk_access_tokens SET expires_at = expires_at - 2 * 86400000;');
  settle(server);
  await server.start();
  const result = await load(tokenRequest(server), 2 * seconds);
  await server.stop();
  const left = Number(
    server.sql(`SELECT count(*) FROM lk_access_tokens WHERE expires_at < ${Date.now()};`),
  );
  return { ...result, pruned: (million - left) / (2 * seconds) };
}

/** @param {{ rounds: number, seconds: number }} plan */
export async function scale(plan) {
  const rows = [];
  for (const kind of /** @type {const} */ (['sqlite', 'postgres'])) {
    const server = await Server.create(kind);
    seedTokens(server, 0, 1000);
    const few = await randomIntrospections(server, 1000, plan);
    seedTokens(server, 1000, million);
    const many = await randomIntrospections(server, million, plan);
    const pruning = await tokensWhilePruning(server, plan.seconds);
    rows.push({
      database: kind,
      'among 1,000': Math.round(few),
      'among 1,000,000': `${Math.round(many)} (${(many / few).toFixed(2)}×)`,
      'pruned a second': Math.round(pruning.pruned),
      'tokens a second meanwhile': Math.round(pruning.rate),
      'p99 and worst, ms': `${pruning.p99.toFixed(0)}, ${pruning.worst.toFixed(0)}`,
    });
  }
  return rows;
}
