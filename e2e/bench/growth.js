// Introspection on a new PostgreSQL database, while the table of tokens grows from empty.
import { introspection, load } from './load.js';
import { Server } from './servers.js';
import { seedTokens, tokenStem } from './token-rows.js';

const sizes = [64, 300, 1000, 3000, 10_000, 30_000];

/** @param {{ seconds: number }} plan */
export async function growth({ seconds }) {
  const rows = [];
  for (const analyzed of [false, true]) {
    const server = await Server.create('postgres');
    // Autovacuum would hide a bad plan, at a moment that nobody can foresee.
    server.sql('ALTER TABLE lk_access_tokens SET (autovacuum_enabled = FALSE);');
    if (analyzed) server.sql('VACUUM ANALYZE;');
    await server.start();
    const rates = [];
    for (const [i, size] of sizes.entries()) {
      seedTokens(server, sizes[i - 1] ?? 0, size);
      rates.push((await load(introspection(server, size, tokenStem), seconds)).rate);
    }
    await server.stop();
    rows.push({
      database: analyzed ? 'analyzed while empty' : 'new',
      ...Object.fromEntries(rates.map((rate, i) => [`among ${sizes[i]}`, Math.round(rate)])),
      'worst against best': (Math.min(...rates) / Math.max(...rates)).toFixed(2),
    });
  }
  return rows;
}
