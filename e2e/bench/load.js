// Load from wrk, and the requests that it sends.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { program } from '../support/programs.js';
import { clientSecret } from './accounts.js';

/**
 * @typedef {object} Request
 * @property {string} url
 * @property {string} expected text that a right answer has
 * @property {Record<string, string>} headers
 * @property {string} [body]
 * @property {string[] | number} [draw] words, or how many numbers, of which one takes the place of %s
 */

/** @typedef {{ rate: number, median: number, p99: number, worst: number }} Result right answers a second; times in ms */

/**
 * @param {Request} request
 * @param {number} seconds
 * @returns {Promise<Result>}
 */
export async function load(
  { url, expected, headers, body, draw = ['-'] },
  seconds,
  connections = 32,
) {
  const { stdout } = await promisify(execFile)(program('wrk'), [
    ...['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '10s'],
    ...['-s', path.join(import.meta.dirname, 'load.lua'), url, '--'],
    ...[body ? 'POST' : 'GET', body ?? '', expected, [draw].flat().join(' ')],
    ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
  ]);
  const result = JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
  if (result.wrong > 0) throw new Error(`${url} gave ${result.wrong} wrong answers`);
  return result;
}

/** @param {string} clientId */
const as = (clientId) => ({
  Authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}`,
  'Content-Type': 'application/x-www-form-urlencoded',
});

/**
 * @param {import('./servers.js').Server} server
 * @returns {Request}
 */
export const tokenRequest = (server) => ({
  url: server.tokenURL,
  headers: as('sensor'),
  body: 'grant_type=client_credentials&scope=api.write',
  expected: '"access_token"',
});

/**
 * @param {import('./servers.js').Server} server
 * @param {string[] | number} draw
 * @param {string} [prefix] what each token starts with
 * @returns {Request}
 */
export const introspection = (server, draw, prefix = '') => ({
  url: server.introspectionURL,
  headers: as('api'),
  body: `token=${prefix}%s`,
  expected: '"active":true',
  draw,
});

/** @param {import('./servers.js').Server} server */
export async function fetchToken(server) {
  const { url, headers, body } = tokenRequest(server);
  const answer = await fetch(url, { method: 'POST', headers, body });
  return /** @type {{ access_token: string }} */ (await answer.json()).access_token;
}

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
