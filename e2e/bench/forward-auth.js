// Browsers that are signed in to a protected site, without a real browser or proxy.
import { password, site } from './accounts.js';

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
  /** @type {Map<string, string>} */
  const jar = new Map();
  /** @type {(url: string | URL, init?: RequestInit) => Promise<Response>} */
  const send = async (url, init) => {
    const headers = { ...init?.headers, Cookie: [...jar.values()].join('; ') };
    const answer = await fetch(new URL(url, server.issuer), {
      ...init,
      headers,
      redirect: 'manual',
    });
    for (const [cookie = ''] of answer.headers.getSetCookie().map((line) => line.split(';'))) {
      jar.set(cookie.split('=')[0] ?? '', cookie);
    }
    return answer;
  };
  const next = (/** @type {Response} */ answer) => answer.headers.get('location') ?? '';
  const ask = (/** @type {string} */ uri) =>
    send('/forward-auth', { headers: { ...forwarded, 'X-Forwarded-Uri': uri } });

  const page = await (await send('/login')).text();
  const hidden = [...page.matchAll(/type="hidden" name="([^"]+)" value="([^"]*)"/g)];
  const body = new URLSearchParams({
    ...Object.fromEntries(hidden.map(([, name, value]) => [name, value])),
    username: 'anna',
    password,
  });
  await send('/login', { method: 'POST', body });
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
