// What a person waits for: a whole sign-in in a real browser, and forward auth on each request after it.
import { once } from 'node:events';
import http from 'node:http';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/programs.js';
import { clientSecret, password, site } from './accounts.js';
import { load, median } from './load.js';
import { Server } from './servers.js';

/**
 * The least that an app does: it trades its code for tokens, and says whether that worked.
 * @param {Server} server
 */
async function startApp(server) {
  const app = http.createServer(async (request, response) => {
    const url = new URL(request.url ?? '', `http://${request.headers.host}`);
    if (url.pathname !== '/callback') return void response.writeHead(404).end();
    const body = new URLSearchParams({
      grant_type: 'authorization_code',
      code: url.searchParams.get('code') ?? '',
      redirect_uri: url.origin + url.pathname,
      client_id: 'notes',
      client_secret: clientSecret,
    });
    const tokens = await (await fetch(server.tokenURL, { method: 'POST', body })).text();
    response.end(tokens.includes('"id_token"') ? 'Signed in' : tokens);
  });
  await once(app.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (app.address());
  return { app, callback: `http://127.0.0.1:${port}/callback` };
}

/**
 * Returns the milliseconds that the browser spent on both navigations, which leaves out the typing.
 * @param {import('@playwright/test').Page} page
 * @param {string} authorizeURL
 */
async function signIn(page, authorizeURL) {
  const loadTime = () =>
    page.evaluate(() => performance.getEntriesByType('navigation')[0]?.duration ?? NaN);
  await page.goto(authorizeURL);
  await page.getByLabel('Username').fill('anna');
  await page.getByLabel('Password', { exact: true }).fill(password);
  const toLogin = await loadTime();
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
  await page.getByText('Signed in').waitFor();
  await page.waitForLoadState();
  return toLogin + (await loadTime());
}

/**
 * Plays the proxy until the browser's session has a cookie for the site.
 * @param {Server} server
 * @param {import('@playwright/test').BrowserContext} signedIn
 * @returns {Promise<import('./load.js').Request>}
 */
async function forwardAuthRequest(server, signedIn) {
  const url = `${server.url}/forward-auth`;
  /** @type {Record<string, string>} */
  const headers = {
    Accept: 'text/html',
    'X-Forwarded-Proto': 'http',
    'X-Forwarded-Host': new URL(site).host,
  };
  /** @param {string} uri */
  const ask = async (uri) => {
    const answer = await fetch(url, {
      headers: { ...headers, 'X-Forwarded-Uri': uri },
      redirect: 'manual',
    });
    headers.Cookie = answer.headers.get('set-cookie')?.split(';')[0] ?? '';
    return answer.headers.get('location') ?? '';
  };
  const back = await signedIn.request.get(await ask('/'), { maxRedirects: 0 });
  await ask(back.headers().location?.slice(site.length) ?? '');
  return { url, headers, expected: '' }; // the status says it all
}

/** @param {{ rounds: number, seconds: number }} plan */
export async function browser({ rounds, seconds }) {
  const rows = [];
  for (const kind of /** @type {const} */ (['sqlite', 'postgres'])) {
    const server = await Server.create(kind);
    await server.start();
    const { app, callback } = await startApp(server);
    const query = new URLSearchParams({
      client_id: 'notes',
      response_type: 'code',
      scope: 'openid',
      redirect_uri: callback,
    });
    const chrome = await chromium.launch(launchOptions());
    const context = await chrome.newContext();
    const times = [];
    for (let i = 0; i < 11; i++) {
      await context.clearCookies();
      const page = await context.newPage();
      times.push(await signIn(page, `${server.issuer}/dialog/authorize?${query}`));
      await page.close();
    }
    const request = await forwardAuthRequest(server, context);
    await chrome.close();
    app.close();
    const rates = [];
    for (let round = 0; round < rounds; round++) rates.push((await load(request, seconds)).rate);
    await server.stop();
    rows.push({
      database: kind,
      'whole sign-in, ms': Math.round(median(times)),
      'forward auth a second': Math.round(median(rates)),
    });
  }
  return rows;
}
