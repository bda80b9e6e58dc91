// Latchkey and the protected site Notes at one port of one proxy, which the test starts.
import type { Page } from '@playwright/test';
import { expect, freePort, mirrorApp, signIn } from '../../apps/index.ts';
import { anna, heading, password, press, secret } from './household.ts';

export async function awaitingProxy({ serve, startLatchkey }, scheme: string, moreClients = []) {
  const port = await freePort();
  const [issuer, site] = ['auth', 'notes'].map((name) => `${scheme}://${name}.localhost:${port}`);
  const server = await startLatchkey({
    env: { SITE_AUTH_URL: issuer, SERVER_HOST: '127.0.0.1', SERVER_TRUSTED_PROXIES: '127.0.0.1' },
    users: [anna],
    clients: [{ clientId: 'notes', protectedSite: site }, ...moreClients].map((client) => ({
      ...client,
      clientSecret: secret,
      allowedScope: ['auth.token'],
    })),
  });
  const app = `http://127.0.0.1:${await freePort()}`;
  const { app: mirror, seen } = mirrorApp();
  await serve(app, mirror);
  return { port, issuer, site, app, server, seen };
}

export async function expectAnnaGetsTo(page: Page, url: string) {
  await page.goto(url);
  await signIn(page, 'anna', password);
  await press(page, 'Allow');
  await expect(heading(page)).toHaveText('Hello, anna');
  await expect(page).toHaveURL(url);
}
