// What a person waits for: a whole sign-in in a real browser.
import { once } from 'node:events';
import http from 'node:http';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/programs.js';
import { clientSecret, password } from './accounts.js';
import { median } from './load.js';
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

export async function browser() {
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
    await chrome.close();
    app.close();
    await server.stop();
    rows.push({
      database: kind,
      'whole sign-in, ms': Math.round(median(times)),
    });
  }
  return rows;
}
