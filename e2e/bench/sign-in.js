// A browser's sign-in, without a real browser.
import { password } from './accounts.js';

/**
 * Signs anna in. Requests that go through `send` carry her cookies, which `jar` holds by name.
 * @param {import('./servers.js').Server} server
 */
export async function signIn(server) {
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

  const page = await (await send('/login')).text();
  const hidden = [...page.matchAll(/type="hidden" name="([^"]+)" value="([^"]*)"/g)];
  const body = new URLSearchParams({
    ...Object.fromEntries(hidden.map(([, name, value]) => [name, value])),
    username: 'anna',
    password,
  });
  await send('/login', { method: 'POST', body });
  return { send, jar };
}
