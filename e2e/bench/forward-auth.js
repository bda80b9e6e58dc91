// Browsers that are signed in to a protected site, without a real browser or proxy.
import { site } from './accounts.js';
import { signIn } from './sign-in.js';

const forwarded = {
  Accept: 'text/html',
  'X-Forwarded-Proto': 'http',
  'X-Forwarded-Host': new URL(site).host,
};

/**
 * Signs in as a new browser would, and returns its cookie for the site.
 * @param {import('./servers.js').Server} server
 */
async function siteCookie(server) {
  const { send, jar } = await signIn(server);
  const next = (/** @type {Response} */ answer) => answer.headers.get('location') ?? '';
  const ask = (/** @type {string} */ uri) =>
    send('/forward-auth', { headers: { ...forwarded, 'X-Forwarded-Uri': uri } });

  await ask(next(await send(next(await ask('/')))).slice(site.length));
  return [...jar.values()].find((cookie) => cookie.startsWith('latchkey_pass')) ?? 'none';
}

/**
 * @param {import('./servers.js').Server} server
 * @param {number} browsers
 * @returns {Promise<import('./load.js').Request>}
 */
export async function forwardAuth(server, browsers) {
  const draw = [];
  for (let i = 0; i < browsers; i++) draw.push(await siteCookie(server));
  return {
    url: `${server.url}/forward-auth`,
    headers: { ...forwarded, 'X-Forwarded-Uri': '/thumbnail.jpg', Cookie: '%s' },
    expected: '', // the status says it all
    draw,
  };
}
