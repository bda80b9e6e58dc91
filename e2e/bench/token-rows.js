// Access tokens that are written straight into the database.
import { createHash, randomUUID } from 'node:crypto';
import { sensorID } from './accounts.js';

// A token is looked up by its hash alone, so text of a JWT's length costs the server the same.
export const tokenStem = 'x'.repeat(550);

/**
 * Writes rows as the client grant would, since wrk could not hold a million real tokens.
 * @param {import('./servers.js').Server} server
 * @param {number} from
 * @param {number} to
 */
export function seedTokens(server, from, to) {
  const now = Date.now();
  /** @param {number} n */
  const row = (n) => {
    const hash = createHash('sha256')
      .update(tokenStem + String(n).padStart(7, '0'))
      .digest('hex');
    const bytes = server.kind === 'postgres' ? `'\\x${hash}'` : `x'${hash}'`;
    const times = `${now}, ${now + 86_400_000 + n}`;
    return `(${bytes}, '${randomUUID()}', '${sensorID}', 0, 'client_credentials', 'api.write', '', ${times})`;
  };
  for (let first = from; first < to; first += 100_000) {
    const rows = Array.from({ length: Math.min(100_000, to - first) }, (_, i) => row(first + i));
    server.sql(`INSERT INTO lk_access_tokens
      (hash, id, client_id, client_epoch, grant_type, scope, audience, issued_at, expires_at) VALUES ${rows.join(',')};`);
  }
}
