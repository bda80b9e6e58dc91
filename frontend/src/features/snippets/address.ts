/** Input that cannot be used. The message is written for the admin; show it as it is. */
export class InputError extends Error {}

const schemePrefix = /^[a-z][a-z0-9+.-]*:\/\//i;
const plainHost = /^([a-z0-9_-]+(\.[a-z0-9_-]+)*|\[[0-9a-f:]+\])$/;
const plainPath = /^[\w.~%/-]*$/;
const localHost = /^((.+\.)?localhost|[\d.]+|\[.*\])$/;
const httpsPorts = ['443', '8443', '8006'];

/** Home apps reached by number or by port rarely have a certificate; named ones usually do. */
function likelyScheme(schemeless: string): string {
  const [, host = '', port] = /^([^/]*?)(?::(\d+))?(?:\/|$)/.exec(schemeless.toLowerCase()) ?? [];
  const secure = port ? httpsPorts.includes(port) : !localHost.test(host);
  return secure ? 'https' : 'http';
}

function parse(typed: string, what: string): URL {
  const text = typed.trim();
  if (text === '') throw new InputError(`${what} is missing.`);
  if (/[\s\p{Cc}\\]/u.test(text)) {
    throw new InputError(`${what} cannot contain spaces, line breaks or backslashes.`);
  }
  let url: URL;
  try {
    // Without this, "https:/photos.example" would be read as the host "https".
    if (/^(\/|https?(:?\/(?!\/)|\/\/))/i.test(text)) throw new TypeError('mistyped scheme');
    url = new URL(schemePrefix.test(text) ? text : `${likelyScheme(text)}://${text}`);
  } catch {
    throw new InputError(`${what} should look like https://app.example.com or 192.168.1.20:8080.`);
  }
  if (url.protocol !== 'http:' && url.protocol !== 'https:') {
    throw new InputError(`${what} must start with https:// or http://.`);
  }
  if (url.username || url.password) {
    throw new InputError(`${what} cannot contain a username or password.`);
  }
  if (!plainHost.test(url.hostname)) {
    throw new InputError(`${what} needs a host name of letters, digits, dots and dashes.`);
  }
  return url;
}

/**
 * Reads a web address as a person types it and returns scheme://host[:port][/path], without a
 * last slash. The result holds no space, quote, brace, `$`, `#` or `;`, so configuration files
 * can take it as it is. `what` names the field in an InputError.
 */
export function baseAddress(typed: string, what = 'The address'): string {
  const url = parse(typed, what);
  if (/[?#]/.test(typed)) {
    throw new InputError(`${what} must end before the "?" or "#", as ${url.origin} does.`);
  }
  if (!plainPath.test(url.pathname)) {
    throw new InputError(`${what} can have only letters, digits and . _ ~ - in its path.`);
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** As baseAddress, for places where a path cannot work: returns scheme://host[:port]. */
export function originAddress(typed: string, what = 'The address'): string {
  const address = baseAddress(typed, what);
  const { origin } = new URL(address);
  if (address !== origin) throw new InputError(`${what} cannot have a path. Use ${origin}.`);
  return origin;
}

/**
 * Reads a redirect URI. These are matched exactly, so nothing is changed but for adding a missing
 * scheme. Which app schemes are allowed is left to the server.
 */
export function redirectAddress(typed: string, what = 'The redirect URI'): string {
  const text = typed.trim();
  if (text.includes('#')) throw new InputError(`${what} cannot contain "#".`);
  if (/^(?!https?:)[a-z][a-z0-9+.-]*:\/\S*$/i.test(text)) return text;
  const { protocol } = parse(text, what);
  return schemePrefix.test(text) ? text : `${protocol}//${text}`;
}

const loopbackHost =
  /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f\w\w:\w+\])$/;

/** Whether an address leads to the machine that uses it. */
export const isLoopback = (address: string) => loopbackHost.test(new URL(address).hostname);
