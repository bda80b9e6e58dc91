import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { oauth2Proxy } from '../../../frontend/src/features/recipes/apps/oauth2-proxy.ts';
import { fillIn, registration } from '../../../frontend/src/features/recipes/recipe.ts';
import { address, expect, freePort, mirrorApp, program, signIn, test } from '../../apps/index.ts';
import { anna, password, secret } from './household.ts';

test('oauth2-proxy signs a relative in with the recipe’s client and settings', async ({
  page,
  sandbox,
  serve,
  startLatchkey,
  startProcess,
}) => {
  const [url, upstream] = [await address('notes'), `http://127.0.0.1:${await freePort()}`];
  const client = { ...registration(oauth2Proxy, url), clientSecret: secret };
  client.allowedScope.push('notes.read');
  const { url: issuer } = await startLatchkey({ users: [anna], clients: [client] });
  const { app, seen } = mirrorApp();
  await serve(upstream, app);

  const [{ text }] = fillIn(oauth2Proxy, { issuer, address: url, upstream, ...client });
  const cwd = sandbox.folder();
  writeFileSync(path.join(cwd, 'oauth2-proxy.cfg'), text);
  await startProcess({
    command: program('oauth2-proxy'),
    args: ['--config', 'oauth2-proxy.cfg'],
    cwd,
    port: Number(new URL(url).port),
  });

  await page.goto(`${url}/search?q=x`);
  await signIn(page, 'anna', password);
  await expect(page.getByText('/search?q=x')).toBeVisible();
  expect(seen[0].headers).toMatchObject({
    'x-forwarded-preferred-username': 'anna',
    'x-forwarded-email': 'anna@home.invalid',
    'x-forwarded-groups': 'notes.read',
  });
});
