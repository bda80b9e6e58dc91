// What it costs to take access from many people at once, and how long a token waits meanwhile.
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fetchToken, median } from './load.js';
import { Server } from './servers.js';
import { signIn } from './sign-in.js';

const apps = Array.from({ length: 50 }, (_, i) => `app${i}`);
const farAhead = Date.now() + 86_400_000;

/**
 * Writes the rows of people who are ticked at every app, and signed in to each in one browser.
 * Every fifth app is a protected site too, which makes revoking there cost more.
 * @param {Server} server
 * @param {number} people
 * @param {string} logoutURI
 */
function seed(server, people, logoutURI) {
  const [id, hash] =
    server.kind === 'postgres'
      ? ['gen_random_uuid()', 'sha256(uuid_send(gen_random_uuid()))']
      : ['hex(randomblob(18))', 'randomblob(32)'];
  const ticks = JSON.stringify(Object.fromEntries(apps.map((app) => [app, { allowed: true }])));
  const now = Date.now();
  server.sql(`BEGIN;
    WITH a (name, site) AS (VALUES ${apps.map((app, i) => `('${app}', '${i % 5 ? '' : `http://${app}.localhost`}')`).join(', ')})
    INSERT INTO lk_clients (id, client_id, name, sealed_secret, public, trusted, allowed_scope, redirect_uris,
      post_logout_uris, home_url, protected_site, required_role, allow_older_grants, disabled, last_token_at,
      created_at, updated_at, version, epoch, chosen_users_only, backchannel_logout_uri)
    SELECT ${id}, name, name, substr(${hash}, 1, 0), TRUE, TRUE, 'auth.token', 'http://127.0.0.1/callback',
      '', '', site, '', FALSE, FALSE, 0, ${now}, ${now}, 0, 0, TRUE, '${logoutURI}' FROM a;
    INSERT INTO lk_client_epochs SELECT id, 0 FROM lk_clients WHERE chosen_users_only;

    WITH RECURSIVE p (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM p WHERE n < ${people})
    INSERT INTO lk_users (id, number, name, username, username_lower, password_hash, role, login_disabled,
      expires_at, last_login, created_at, updated_at, version, epoch, apps, hours)
    SELECT ${id}, 100 + n, 'Person ' || n, 'p' || n, 'p' || n, '', 'api.read', FALSE,
      0, ${now}, ${now}, ${now}, 0, 0, '${ticks}', '00:00-23:59' FROM p;
    INSERT INTO lk_user_epochs SELECT id, 0, 0 FROM lk_users WHERE number > 100;
    UPDATE lk_users SET role = 'user.admin' WHERE username = 'anna';

    INSERT INTO lk_used_clients (user_id, client_id, closes_at)
    SELECT u.id, c.id, ${farAhead} FROM lk_users u, lk_clients c WHERE u.number > 100 AND c.chosen_users_only;
    INSERT INTO lk_client_sessions (user_id, client_id, browser, sid, signed_in_at)
    SELECT user_id, client_id, user_id, ${id}, ${now} FROM lk_used_clients;
    INSERT INTO lk_grants (id, user_id, client_id, scope, asked, auth_time, expires_at, user_epoch, client_epoch, sid, audience)
    SELECT ${id}, user_id, client_id, 'openid', 'openid', ${now}, ${farAhead}, 0, 0, sid, '' FROM lk_client_sessions;
    INSERT INTO lk_refresh_tokens (hash, grant_id, issued_at, rotated_at, expires_at)
    SELECT ${hash}, id, ${now}, 0, ${farAhead} FROM lk_grants;
    INSERT INTO lk_access_tokens (hash, id, client_id, client_epoch, grant_id, grant_type, scope, audience, issued_at, expires_at)
    SELECT ${hash}, ${id}, client_id, 0, id, 'authorization_code', 'openid', '', ${now}, ${farAhead} FROM lk_grants;
    COMMIT;`);
  if (server.kind === 'postgres') server.sql('ANALYZE;');
}

/**
 * Gives each app a logout token that it never answers, so that no other is sent to it in the seconds after a time.
 * Resolves just before that time.
 * @param {Server} server
 * @param {number} time
 */
async function occupySenders(server, time) {
  server.sql(`
    INSERT INTO lk_logouts (client_id, subject, sid, follow_up, audience, uri, queued_at, due_at, attempts, last_error)
    SELECT id, 'earlier', 'earlier', FALSE, client_id, backchannel_logout_uri, ${time - 1500}, ${time - 1500}, 0, ''
    FROM lk_clients WHERE chosen_users_only;`);
  await sleep(time - Date.now() - 100);
}

/**
 * Each case prepares its revocation, and returns what carries it out. That resolves when it is complete.
 * @typedef {(server: Server) => Promise<() => Promise<void>>} Case
 */

/** @type {Case} */
async function hoursEnd(server) {
  const soon = Date.now() + 8000;
  server.sql(`UPDATE lk_used_clients SET closes_at = ${soon};
    UPDATE lk_access_tokens SET expires_at = ${soon};`); // No token outlasts its user's hours.
  await occupySenders(server, soon);
  const left = 'SELECT closes_at FROM lk_used_clients WHERE closes_at > 0 LIMIT 1;';
  return async () => {
    do await sleep(500);
    while (await server.sqlInBackground(left));
  };
}

/** @type {Case} */
async function allUnticked(server) {
  const { send } = await signIn(server);
  const { csrf } = /** @type {{ csrf: string }} */ (
    await (await send('/panel/api/session')).json()
  );
  const app = server.sql(`SELECT id FROM lk_clients WHERE client_id = 'app0';`).trim();
  return async () => {
    const answer = await send(`/panel/api/clients/${app}/users`, {
      method: 'PUT',
      headers: { 'Content-Type': 'application/json', 'X-CSRF-Token': csrf, Origin: server.issuer },
      body: JSON.stringify({ users: [] }),
    });
    if (!answer.ok) throw new Error(`The editor refused: ${await answer.text()}`);
  };
}

/**
 * @param {'sqlite' | 'postgres'} kind
 * @param {Case} prepare
 * @param {number} people
 * @param {number} appsEach at how many apps each of them loses access
 */
async function measure(kind, prepare, people, appsEach) {
  // The apps never answer a logout token, so that most of the work of delivering those is left out.
  /** @type {net.Socket[]} */
  const waiting = [];
  const receiver = net.createServer((socket) => waiting.push(socket)).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  const server = await Server.create(kind);
  server.env.BACKUP_KEEP = '0';
  seed(
    server,
    people,
    `http://127.0.0.1:${/** @type {net.AddressInfo} */ (receiver.address()).port}/`,
  );
  await server.start();
  await server.settle();
  const revoke = await prepare(server);

  const before = server.cpu();
  let [done, wait] = [false, 0];
  const revoking = revoke().finally(() => (done = true));
  while (!done) {
    const began = performance.now();
    await fetchToken(server);
    wait = Math.max(wait, performance.now() - began);
    await Promise.race([revoking, sleep(100)]);
  }
  await revoking;
  const cpu = server.cpu() - before;

  const notified = Number(server.sql(`SELECT count(*) FROM lk_logouts WHERE sid = '';`));
  if (notified !== people * appsEach) throw new Error(`${notified} logout tokens were queued`);
  receiver.close();
  for (const socket of waiting) socket.destroy();
  await server.stop();
  return { cpu, wait };
}

/** @param {{ rounds: number }} plan */
export async function revocation({ rounds }) {
  const rows = [];
  for (const kind of /** @type {const} */ (['sqlite', 'postgres'])) {
    for (const [name, prepare, people, appsEach] of /** @type {const} */ ([
      ['hours end at 50 apps', hoursEnd, 60, apps.length],
      ['unticked at one app', allUnticked, 1000, 1],
    ])) {
      const runs = [];
      for (let round = 0; round < rounds; round++)
        runs.push(await measure(kind, prepare, people, appsEach));
      const usual = {
        cpu: median(runs.map((run) => run.cpu)),
        wait: median(runs.map((run) => run.wait)),
      };
      const tenfold = await measure(kind, prepare, 10 * people, appsEach); // once, as it takes minutes to prepare
      rows.push({
        database: kind,
        case: `${people} people: ${name}`,
        'CPU, s': usual.cpu.toFixed(2),
        'ten times the people': `${tenfold.cpu.toFixed(2)} (${(tenfold.cpu / usual.cpu).toFixed(1)}×)`,
        'longest wait of a token, ms': `${usual.wait.toFixed(0)} and ${tenfold.wait.toFixed(0)}`,
      });
    }
  }
  return rows;
}
